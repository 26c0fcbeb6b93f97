import type { CredentialFormat } from '@/lib/formats/credential'
import { config } from '@/lib/platform/config'
import type { CredentialQuery, DcqlQuery } from '@/lib/protocol/dcql/query'
import { PAYMENT } from '@/lib/protocol/openid4vp/transaction-data'
import { type Preset, presetQuery } from '@/lib/protocol/verifier-api/presets'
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

export const PRESET_OF: Partial<Record<Check, Preset>> = {
  identity: 'identification',
  age: 'age_over_18',
  member_wine: 'age_over_18',
}

const LIBRARY_CARD: CredentialQuery = {
  id: 'library',
  format: 'dc+sd-jwt',
  meta: { vct_values: ['urn:tessera:library-card:1'] },
  claims: [{ path: ['member_name'] }, { path: ['member_number'] }],
}

const FURTHER_TERMS: Partial<Record<Check, NewRequest>> = {
  // Nobody gets younger, so an expired ID still proves an age.
  age: { accept_states: ['expired'] },
  // The member signs for the bottle with their library card.
  member_wine: {
    transaction_data: [
      { type: PAYMENT, credential_ids: ['library'], payee: SHOP_NAME, amount: '12.50', currency: 'EUR' },
    ],
    request_uri_method: 'post',
  },
}

/** `format` narrows the PID to one; the library card has only one. */
export function queryFor(check: Check, format?: CredentialFormat): DcqlQuery {
  const preset = PRESET_OF[check]
  const pids = preset ? presetQuery(preset).credentials.filter((pid) => !format || pid.format === format) : []
  const needed = [check.startsWith('member') ? [LIBRARY_CARD] : [], pids].filter((choices) => choices.length > 0)
  return {
    credentials: needed.flat(),
    credential_sets: needed.map((choices) => ({ options: choices.map(({ id }) => [id]) })),
  }
}

/** A preset where one will do, and DCQL for the rest. */
export function requestFor(check: Check, format: CredentialFormat | undefined): NewRequest {
  const isReadyMade = !format && !check.startsWith('member')
  return {
    ...(isReadyMade ? { preset: PRESET_OF[check] } : { dcql_query: queryFor(check, format) }),
    intended_use: check,
    ...FURTHER_TERMS[check],
  }
}
