import { byParty } from '../log/by-party'
import { gaveSomething, REQUESTS } from '../log/gave-something'
import { groupBy } from '../log/group-by'
import type { ClaimList, LogEntry } from '../log/log'
import { identify, leftAfter, pseudonymsOf } from './left-after'

/** A Relying Party, and what the log says that it still holds. */
export type Holder = {
  party: NonNullable<LogEntry['party']>
  /** Its newest entry with a certificate, if any. Screens are addressed by this id, so that the browser's history names nobody. */
  entryId: string
  lastTime: string
  claims: ClaimList
  pseudonyms: number
  /** The credential ids of those that were the proof of an erasure, and have not been used since. */
  erasedPseudonyms: string[]
  identifies: boolean
  lastErasure?: LogEntry
}

export const isWithRelyingParty = ({ type, party }: LogEntry): boolean =>
  party !== undefined && (REQUESTS.includes(type) || type === 'erasure' || type === 'pseudonym_deletion')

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
