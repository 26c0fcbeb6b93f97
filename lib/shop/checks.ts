import type { CredentialFormat } from '@/lib/formats/credential'
import { config } from '@/lib/platform/config'
import type { DcqlQuery } from '@/lib/protocol/dcql/query'
import { PID_DOCTYPE, PID_VCT } from '@/lib/protocol/openid4vci/pid'

export const CHECKS = ['identity', 'age'] as const
export type Check = (typeof CHECKS)[number]

export const SHOP_NAME = 'Example Shop'

export const shopAddress = (): string => `${config().origins.verifier}/shop`

export const PURPOSES: Record<Check, string> = {
  identity: 'To open a customer account in your name.',
  age: 'To check that you are old enough to buy wine.',
}

const SD_JWT_PATHS: Record<Check, string[][]> = {
  identity: [['given_name'], ['family_name'], ['birthdate']],
  age: [['age_equal_or_over', '18']],
}

const MDOC_ELEMENTS: Record<Check, string[]> = {
  identity: ['given_name', 'family_name', 'birth_date'],
  age: ['age_over_18'],
}

export function queryFor(check: Check, format: CredentialFormat): DcqlQuery {
  if (format === 'dc+sd-jwt') {
    const claims = SD_JWT_PATHS[check].map((path) => ({ path }))
    return { credentials: [{ id: 'pid', format, meta: { vct_values: [PID_VCT] }, claims }] }
  }
  const claims = MDOC_ELEMENTS[check].map((element) => ({ path: [PID_DOCTYPE, element] }))
  return { credentials: [{ id: 'pid', format, meta: { doctype_value: PID_DOCTYPE }, claims }] }
}
