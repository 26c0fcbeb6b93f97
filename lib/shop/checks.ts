import type { CredentialFormat } from '@/lib/formats/credential'
import { config } from '@/lib/platform/config'
import { verifierAddress } from '@/lib/platform/identifiers'
import { PID_ENTRY, queryForTicked } from '@/lib/protocol/credential-catalogue'
import type { CredentialQuery, DcqlQuery } from '@/lib/protocol/dcql/query'
import { PAYMENT } from '@/lib/protocol/openid4vp/transaction-data'
import { type Preset, presetClaims } from '@/lib/protocol/verifier-api/presets'
import type { NewRequest } from '@/lib/protocol/verifier-api/requests'

export const CHECKS = [
  'identity',
  'age',
  'member',
  'member_wine',
  'pseudonym',
  'pseudonym_age',
  'sign_in',
  'add_age',
  'lock',
] as const
export type Check = (typeof CHECKS)[number]

export const SHOP_ID = '5a0b7e55-e4a1-4c0d-8e55-000000000001'
export const SHOP_NAME = 'Example Shop'

export const shopAddress = (): string => `${config().origins.verifier}/shop`

export const erasureAddress = (): string => `${verifierAddress()}/rp/${SHOP_ID}/erasure`

export const PURPOSES: Record<Check, string> = {
  identity: 'To open a customer account in your name.',
  age: 'To check that you are old enough to buy wine.',
  member: 'To give you the discount for members of the library.',
  member_wine: 'To check that you are a member of the library, and old enough to buy wine.',
  pseudonym: 'To open a customer account without learning who you are.',
  pseudonym_age: 'To open a customer account that may buy wine, without learning who you are.',
  sign_in: 'To sign you in to your customer account.',
  add_age: 'To note on your customer account that you are old enough to buy wine.',
  lock: 'To make sure that no one else of your name can open or erase your customer account.',
}

const PRESET_OF: Partial<Record<Check, Preset>> = {
  age: 'age_over_18',
  member_wine: 'age_over_18',
  pseudonym_age: 'age_over_18',
  add_age: 'age_over_18',
}

/** More than the preset `identification`, since two people can share a name and a date of birth. */
const PERSON = ['given_name', 'family_name', 'birthdate', 'place_of_birth']

export function pidClaimsFor(check: Check): string[] {
  const preset = PRESET_OF[check]
  if (preset) return presetClaims(preset)
  return check === 'identity' || check === 'lock' ? PERSON : []
}

const PSEUDONYM_ACTION: Partial<Record<Check, 'register' | 'sign_in'>> = {
  pseudonym: 'register',
  pseudonym_age: 'register',
  lock: 'register',
  sign_in: 'sign_in',
  add_age: 'sign_in',
}

/** The shop lives on the verifier's host, which production allows no one to have pseudonyms for. */
export const offersPseudonyms = (): boolean => config().mode === 'demo'

export const isOffered = (check: Check): boolean => offersPseudonyms() || !PSEUDONYM_ACTION[check]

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
  const claims = pidClaimsFor(check)
  const inEachFormat = claims.length > 0 ? queryForTicked([{ entry: PID_ENTRY, claims }]).credentials : []
  const pids = inEachFormat.filter((pid) => !format || pid.format === format)
  const needed = [check.startsWith('member') ? [LIBRARY_CARD] : [], pids].filter((choices) => choices.length > 0)
  return {
    credentials: needed.flat(),
    credential_sets: needed.map((choices) => ({ options: choices.map(({ id }) => [id]) })),
  }
}

/** A preset where one will do, and DCQL for the rest. With `pseudonymId`, no other pseudonym will do. */
export function requestFor(check: Check, format: CredentialFormat | undefined, pseudonymId?: string): NewRequest {
  const query = queryFor(check, format)
  const isReadyMade = query.credentials.length === 0 || (PRESET_OF[check] && !format && !check.startsWith('member'))
  const action = PSEUDONYM_ACTION[check]
  return {
    ...(isReadyMade ? { preset: PRESET_OF[check] } : { dcql_query: query }),
    pseudonym: action && { action, id: pseudonymId },
    intended_use: check,
    ...FURTHER_TERMS[check],
  }
}
