import { canIdentify } from '@/lib/protocol/erasure/identifying'
import { byParty } from '../log/by-party'
import { groupBy } from '../log/group-by'
import type { ClaimList, LogEntry } from '../log/log'

/** A Relying Party, and what the log says that it still holds. */
export type Holder = {
  party: NonNullable<LogEntry['party']>
  /** Its newest entry with a certificate, if any. Screens are addressed by this id, so that the browser's history names nobody. */
  entryId: string
  lastTime: string
  claims: ClaimList
  pseudonyms: number
  /** The credential ids of those that it no longer has. */
  erasedPseudonyms: string[]
  identifies: boolean
  lastErasure?: LogEntry
}

const REQUESTS: LogEntry['type'][] = ['presentation', 'pseudonym_registration', 'pseudonym_sign_in']

export const isWithRelyingParty = ({ type, party }: LogEntry): boolean =>
  party !== undefined && (REQUESTS.includes(type) || type === 'erasure' || type === 'pseudonym_deletion')

/** The log names what was given from the moment it is sent, even if the answer is then refused or lost. */
const gaveSomething = ({ type, presented, pseudonym }: LogEntry): boolean =>
  REQUESTS.includes(type) && (presented.length > 0 || pseudonym !== undefined)

const identify = (cards: ClaimList): boolean =>
  canIdentify(cards.flatMap(({ claims }) => claims.map(({ path }) => path)))

const pseudonymsOf = (entries: LogEntry[]): Set<string> =>
  new Set(entries.flatMap(({ pseudonym }) => pseudonym?.id ?? []))

/**
 * An erasure covers what was given until its answer came, and so also what was shown to authenticate it. It reaches
 * only as far as the person made themselves known: nothing ties a pseudonym to their name, or to their other ones.
 */
function leftAfter(erasure: LogEntry, given: LogEntry[]): LogEntry[] {
  const until = erasure.erasure?.answeredAt ?? erasure.time
  const proofs = given.filter(({ time }) => time > erasure.time && time <= until)
  // The last one is the one that was acted on. An earlier one found no one, or was given up.
  const proof = proofs.find(({ outcome }) => outcome === 'completed')
  const known = new Set(proof ? [proof.pseudonym?.id] : [])
  if (proof && identify(proof.presented)) known.add(undefined)
  const isErased = ({ time, pseudonym, imported }: LogEntry) =>
    time <= until && (proofs.length === 0 || known.has(pseudonym?.id)) && (imported || !erasure.imported)
  return given.filter((entry) => !isErased(entry))
}

function mergeClaims(lists: ClaimList): ClaimList {
  return [...groupBy(lists, ({ type }) => type)].map(([type, cards]) => {
    const claims = new Map(cards.flatMap((card) => card.claims).map((claim) => [JSON.stringify(claim.path), claim]))
    return { type, name: cards[0]?.name, claims: [...claims.values()] }
  })
}

function holderOf(entries: LogEntry[]): Holder[] {
  const newest = entries.find(({ imported }) => !imported) ?? entries[0]
  if (!newest?.party) return []
  const erasures = entries.filter(({ type }) => type === 'erasure')
  const given = entries.filter(gaveSomething)
  const held = erasures
    .filter(({ outcome }) => outcome === 'completed')
    .reduce((left, erasure) => leftAfter(erasure, left), given)
  const claims = mergeClaims(held.flatMap(({ presented }) => presented))
  const kept = pseudonymsOf(held)
  const erasedPseudonyms = [...pseudonymsOf(given)].filter((id) => !kept.has(id))
  const { party, time: lastTime } = newest
  const entryId = (entries.find(({ verifier, imported }) => verifier && !imported) ?? newest).id
  const identifies = kept.size > 0 || identify(claims)
  return [
    { party, entryId, lastTime, claims, pseudonyms: kept.size, erasedPseudonyms, identifies, lastErasure: erasures[0] },
  ]
}

/** Every Relying Party in a log that is sorted newest first. */
export const holdersIn = (log: LogEntry[]): Holder[] => byParty(log.filter(isWithRelyingParty)).flatMap(holderOf)
