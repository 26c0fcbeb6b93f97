import { isDeepStrictEqual } from 'node:util'
import type { Claims } from '@/lib/formats/credential'
import { selectClaims } from '@/lib/protocol/dcql/claims-path'
import type { ErasureSubject } from '@/lib/protocol/verifier-api/erasures'
import type { RequestState } from '@/lib/protocol/verifier-api/requests'
import { areEnough, type IdentifyingCard, NUMBERS } from './identifying-claims'
import { kindOf } from './registered-cards'

type Person = Required<Omit<ErasureSubject, 'pseudonym_id'>>

/** Whom the credentials in a result name, by those of the cards' claims that they have. */
export function personsIn({ credentials = {} }: Pick<RequestState, 'credentials'>, cards: IdentifyingCard[]): Person[] {
  return Object.values(credentials)
    .flat()
    .flatMap(({ format, type, issuer, claims }) => {
      const wanted = cards.find((card) => card.format === format && card.type === type)?.claims ?? []
      const shown = wanted.flatMap(({ name, path }) => {
        const values = selectClaims(claims as Claims, path).map(({ value }) => value)
        return values.length > 0 ? { name, path, value: path.includes(null) ? values : values[0] } : []
      })
      if (shown.length === 0) return []
      const attributes = Object.fromEntries(shown.map(({ name, value }) => [name, value]))
      return { attributes, issuer, credential: { format, type, claims: shown.map(({ path }) => path) } }
    })
}

const PLACE = 'place_of_birth'

/** One format may give the place of birth whole, and another in parts. */
const withPlaceInParts = (attributes: Record<string, unknown>): Map<string, unknown> =>
  new Map(
    Object.entries(attributes).flatMap(([name, value]): [string, unknown][] => {
      if (name !== PLACE) return [[name, value]]
      const parts = typeof value === 'object' && value !== null ? value : { locality: value }
      return Object.entries(parts).map(([part, text]) => [`${PLACE}.${part}`, text])
    }),
  )

const hasPlace = (names: Iterable<string>): boolean => [...names].some((name) => name.startsWith(`${PLACE}.`))

/**
 * They differ in no attribute, and share a number that is one person's alone. `isOnlyOne`: the Relying Party has found
 * just one person by the subject's attributes, so name and date of birth will do, or all of them, however few.
 */
export function agree(
  person: Person,
  { attributes = {}, credential, issuer }: ErasureSubject,
  isOnlyOne: boolean,
): boolean {
  if (!credential) return false
  const kind = kindOf(credential)
  const [theirs, shown] = [withPlaceInParts(person.attributes), withPlaceInParts(attributes)]
  const shared = [...shown.keys()].filter((name) => theirs.has(name))
  const isSameIssuer = person.issuer === issuer
  const isAlike =
    kind === 'pid' ? kindOf(person.credential) === kind : person.credential.type === credential.type && isSameIssuer
  if (!isAlike || !shared.every((name) => isDeepStrictEqual(theirs.get(name), shown.get(name)))) return false
  // Such as a town, and the note that there is none.
  if (hasPlace(theirs.keys()) && hasPlace(shown.keys()) && !hasPlace(shared)) return false
  if (isSameIssuer && shared.some((name) => NUMBERS[kind].includes(name))) return true
  return isOnlyOne && shared.length > 0 && (areEnough(kind, shared) || shared.length === shown.size)
}
