import { isDeepStrictEqual } from 'node:util'
import type { Claims, CredentialFormat } from '@/lib/formats/credential'
import { PID_ENTRY, queryForTicked } from '@/lib/protocol/credential-catalogue'
import { selectClaims } from '@/lib/protocol/dcql/claims-path'
import type { DcqlQuery } from '@/lib/protocol/dcql/query'
import { type RegisteredCredentials, unregisteredClaims } from '@/lib/protocol/registration/registered-claims'
import type { ErasureSubject } from '@/lib/protocol/verifier-api/erasures'
import type { RequestState } from '@/lib/protocol/verifier-api/requests'
import type { RelyingParty } from '../relying-parties/relying-party'

const USUAL = ['given_name', 'family_name', 'birthdate']

/** Those that every PID has, and that stay when a person moves. */
const IDENTIFYING = [...USUAL, 'place_of_birth']

/** With less, anyone who shares a name could erase its bearer. */
const areEnough = (names: string[]): boolean => names.includes('family_name') && names.includes('birthdate')

const queryIn = (format: string, claims: string[]): DcqlQuery => ({
  credentials: queryForTicked([{ entry: PID_ENTRY, claims }]).credentials.filter((query) => query.format === format),
})

/** The identifying claims that the party may hold, in each format in which it may hold enough of them. */
export function identificationQuery({ intendedUses }: RelyingParty): DcqlQuery | undefined {
  const allows = (registered: RegisteredCredentials | undefined, format: string, name: string): boolean =>
    registered ? unregisteredClaims(queryIn(format, [name]), registered).length === 0 : USUAL.includes(name)
  const credentials = Object.keys(PID_ENTRY.types).flatMap((format) => {
    const names = IDENTIFYING.filter((name) => intendedUses.some((use) => allows(use.credentials, format, name)))
    return areEnough(names) ? queryIn(format, names).credentials : []
  })
  if (credentials.length === 0) return undefined
  return { credentials, credential_sets: [{ options: credentials.map(({ id }) => [id]) }] }
}

type Person = Required<Pick<ErasureSubject, 'attributes' | 'issuer'>>

function attributesOf(format: CredentialFormat, claims: Claims): Claims {
  const wanted = PID_ENTRY.claims.filter(({ name }) => IDENTIFYING.includes(name))
  return Object.fromEntries(
    wanted.flatMap(({ name, paths }) => selectClaims(claims, paths[format] ?? []).map(({ value }) => [name, value])),
  )
}

/** Whom the PIDs in a result name. */
export const personsIn = ({ credentials = {} }: Pick<RequestState, 'credentials'>): Person[] =>
  Object.values(credentials)
    .flat()
    .filter(({ format, type }) => type === PID_ENTRY.types[format])
    .map(({ format, claims, issuer }) => ({ attributes: attributesOf(format, claims as Claims), issuer }))

/** As far as attributes can tell: they have enough in common, and differ in none. */
export function agree(a: Person['attributes'], b: Person['attributes']): boolean {
  const shared = Object.keys(a).filter((name) => name in b)
  return areEnough(shared) && shared.every((name) => isDeepStrictEqual(a[name], b[name]))
}
