import { isDeepStrictEqual } from 'node:util'
import type { Claims } from '@/lib/formats/credential'
import { selectClaims } from '@/lib/protocol/dcql/claims-path'
import type { ErasureSubject } from '@/lib/protocol/verifier-api/erasures'
import type { RequestState } from '@/lib/protocol/verifier-api/requests'
import { areEnough, type IdentifyingCard } from './identifying-claims'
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

/**
 * As far as attributes can tell: they have enough in common, and differ in none. `isOnlyOne`: the Relying Party has
 * found just one person by the subject's attributes, so those are enough, however few.
 */
export function agree(
  person: Person,
  { attributes = {}, credential, issuer }: ErasureSubject,
  isOnlyOne: boolean,
): boolean {
  // A subject that was stored without its credential showed a PID.
  const kind = credential ? kindOf(credential) : 'pid'
  // A number means something only among the cards of one type and issuer.
  const isAlike =
    kind === 'pid'
      ? kindOf(person.credential) === kind
      : person.credential.type === credential?.type && person.issuer === issuer
  const names = Object.keys(attributes)
  const shared = names.filter((name) => Object.hasOwn(person.attributes, name))
  return (
    isAlike &&
    (areEnough(kind, shared) || (isOnlyOne && shared.length === names.length)) &&
    shared.every((name) => isDeepStrictEqual(person.attributes[name], attributes[name]))
  )
}
