import type { ClaimList, LogEntry } from '../log/log'
import { canIdentify } from './identifying'

/** A Relying Party, and what the log says that it still holds. */
export type Holder = {
  party: NonNullable<LogEntry['party']>
  /** Its newest entry. Screens are addressed by this random id, so that the browser's history names nobody. */
  entryId: string
  lastTime: string
  claims: ClaimList
  pseudonyms: number
  identifies: boolean
  lastErasure?: LogEntry
}

const REQUESTS: LogEntry['type'][] = ['presentation', 'pseudonym_registration', 'pseudonym_sign_in']

export const isWithRelyingParty = ({ type, party }: LogEntry): boolean =>
  party !== undefined && (REQUESTS.includes(type) || type === 'erasure' || type === 'pseudonym_deletion')

/** The log names what was given from the moment it is sent, even if the answer is then refused or lost. */
const gaveSomething = ({ type, presented, pseudonym }: LogEntry): boolean =>
  REQUESTS.includes(type) && (presented.length > 0 || pseudonym !== undefined)

function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) {
    const group = groups.get(keyOf(item))
    if (group) group.push(item)
    else groups.set(keyOf(item), [item])
  }
  return groups
}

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
  if (proof && canIdentify(proof.presented)) known.add(undefined)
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
  const held = erasures
    .filter(({ outcome }) => outcome === 'completed')
    .reduce((given, erasure) => leftAfter(erasure, given), entries.filter(gaveSomething))
  const claims = mergeClaims(held.flatMap(({ presented }) => presented))
  const pseudonyms = new Set(held.flatMap(({ pseudonym }) => pseudonym?.id ?? [])).size
  const { party, id: entryId, time: lastTime } = newest
  const identifies = pseudonyms > 0 || canIdentify(claims)
  return [{ party, entryId, lastTime, claims, pseudonyms, identifies, lastErasure: erasures[0] }]
}

/** Every Relying Party in a log that is sorted newest first. */
export const holdersIn = (log: LogEntry[]): Holder[] =>
  [...groupBy(log.filter(isWithRelyingParty), ({ party }) => party?.id).values()].flatMap(holderOf)
