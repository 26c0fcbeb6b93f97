import type { CredentialFormat } from '@/lib/formats/credential'
import { config } from '@/lib/platform/config'
import type { DcqlQuery } from '@/lib/protocol/dcql/query'
import { PID_DOCTYPE, PID_VCT } from '@/lib/protocol/openid4vci/pid'
import type { NewRequest } from '@/lib/protocol/verifier-api/requests'

export const CHECKS = ['identity', 'age', 'member', 'member_wine'] as const
export type Check = (typeof CHECKS)[number]

export const SHOP_NAME = 'Example Shop'

export const shopAddress = (): string => `${config().origins.verifier}/shop`

export const PURPOSES: Record<Check, string> = {
  identity: 'To open a customer account in your name.',
  age: 'To check that you are old enough to buy wine.',
  member: 'To give you the discount for members of the library.',
  member_wine: 'To check that you are a member of the library, and old enough to buy wine.',
}

/** Nobody gets younger, so an expired ID still proves an age. */
export const ACCEPTED_STATES: Partial<Record<Check, NewRequest['accept_states']>> = { age: ['expired'] }

type PidCheck = 'identity' | 'age'
type CredentialQuery = DcqlQuery['credentials'][number]

const LIBRARY_CARD: CredentialQuery = {
  id: 'library',
  format: 'dc+sd-jwt',
  meta: { vct_values: ['urn:tessera:library-card:1'] },
  claims: [{ path: ['member_name'] }, { path: ['member_number'] }],
}

const SD_JWT_PATHS: Record<PidCheck, string[][]> = {
  identity: [['given_name'], ['family_name'], ['birthdate']],
  age: [['age_equal_or_over', '18']],
}

const MDOC_ELEMENTS: Record<PidCheck, string[]> = {
  identity: ['given_name', 'family_name', 'birth_date'],
  age: ['age_over_18'],
}

function pidQuery(check: PidCheck, format: CredentialFormat): CredentialQuery {
  if (format === 'dc+sd-jwt') {
    const claims = SD_JWT_PATHS[check].map((path) => ({ path }))
    return { id: 'pid', format, meta: { vct_values: [PID_VCT] }, claims }
  }
  const claims = MDOC_ELEMENTS[check].map((element) => ({ path: [PID_DOCTYPE, element] }))
  return { id: 'pid', format, meta: { doctype_value: PID_DOCTYPE }, claims }
}

/** `format` is that of the PID; the library card has only one. */
export function queryFor(check: Check, format: CredentialFormat): DcqlQuery {
  if (check === 'member') return { credentials: [LIBRARY_CARD] }
  if (check === 'member_wine') return { credentials: [LIBRARY_CARD, pidQuery('age', format)] }
  return { credentials: [pidQuery(check, format)] }
}
