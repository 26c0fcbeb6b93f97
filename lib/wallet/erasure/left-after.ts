import { canIdentify } from '@/lib/protocol/erasure/identifying'
import { isPidType } from '@/lib/protocol/openid4vci/pid'
import type { ClaimList, LogEntry } from '../log/log'

export const identify = (cards: ClaimList): boolean =>
  canIdentify(cards.flatMap(({ claims }) => claims.map(({ path }) => path)))

export const pseudonymsOf = (entries: LogEntry[]): Set<string> =>
  new Set(entries.flatMap(({ pseudonym }) => pseudonym?.id ?? []))

const kindsOf = ({ presented }: LogEntry): string[] => presented.map(({ type }) => (isPidType(type) ? 'pid' : type))

/** The one that the party acted on, of those that may be proofs, newest first. None if that is in doubt. */
function proofAmong(shown: LogEntry[], { erasure }: LogEntry): LogEntry | undefined {
  if (pseudonymsOf(shown).size > 1) return undefined
  // An earlier one found no one, or was given up.
  const last = shown.find(({ outcome }) => outcome === 'completed')
  const { returnedAt, notedByUser } = erasure ?? {}
  // From then on the person may have left the erasure page, and a sign-in may be an ordinary one.
  const leftAt = returnedAt ?? (notedByUser ? '' : undefined)
  if (!last?.pseudonym || leftAt === undefined) return last
  return shown.find(({ outcome, time }) => outcome === 'completed' && time <= leftAt)?.pseudonym ? last : undefined
}

/** The party cannot tie a pseudonym to a name or to another one, nor one card to another unless they came together. */
function reaches(proof: LogEntry, entry: LogEntry): boolean {
  if (entry.pseudonym) return entry.pseudonym.id === proof.pseudonym?.id
  return identify(proof.presented) && kindsOf(entry).some((kind) => kindsOf(proof).includes(kind))
}

/**
 * An erasure covers what was given until its answer came, and so also what was shown to authenticate it. It reaches
 * only as far as the person made themselves known, which without the wallet is never as far as a pseudonym.
 */
export function leftAfter(erasure: LogEntry, given: LogEntry[]): LogEntry[] {
  const until = erasure.erasure?.answeredAt ?? erasure.time
  const shown = given.filter(
    ({ type, time, imported }) =>
      time > erasure.time && time <= until && type !== 'pseudonym_registration' && !imported === !erasure.imported,
  )
  const proof = proofAmong(shown, erasure)
  const isReached = (entry: LogEntry) => (proof ? reaches(proof, entry) : shown.length === 0 && !entry.pseudonym)
  return given.filter((entry) => !(entry.time <= until && (entry.imported || !erasure.imported) && isReached(entry)))
}
