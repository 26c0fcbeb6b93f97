import { z } from 'zod'
import { groupBy } from './group-by'
import type { LogEntry } from './log'
import { certifiedPartySchema, marksOf } from './party-marks'

const loggedSchema = certifiedPartySchema.extend({
  registered: z.object({ entityId: z.string().optional() }).optional(),
})

type Group = { mergedInto?: Group }

const rootOf = (group: Group): Group => (group.mergedInto ? rootOf(group.mergedInto) : group)

function marksIn({ party, verifier }: LogEntry): string[] {
  const logged = verifier === undefined ? undefined : loggedSchema.safeParse(verifier).data
  const entityId = logged?.entityId ?? logged?.registered?.entityId
  return logged ? marksOf({ ...logged, identifier: party?.id, entityId }) : []
}

/** The entries that show a certificate. One from a file can join a party, but cannot make two parties one. */
function groupCertified(log: LogEntry[]): Map<string, Group> {
  const [byEntry, byMark] = [new Map<string, Group>(), new Map<string, Group>()]
  for (const entry of log.toSorted((a, b) => Number(!!a.imported) - Number(!!b.imported))) {
    const marks = marksIn(entry)
    if (marks.length === 0) continue
    const [group = {}, ...others] = new Set(marks.flatMap((mark) => byMark.get(mark) ?? []).map(rootOf))
    if (!entry.imported) for (const other of others) other.mergedInto = group
    for (const mark of marks) if (!byMark.has(mark)) byMark.set(mark, group)
    byEntry.set(entry.id, group)
  }
  return new Map([...byEntry].map(([id, group]) => [id, rootOf(group)]))
}

const labelOf = ({ party }: LogEntry): string => JSON.stringify([party?.id, party?.name['']])

/** The entries of each party, in the log's order, which is newest first. */
export function byParty(entries: LogEntry[]): LogEntry[][] {
  const log = entries.filter(({ party }) => party)
  const groupOf = groupCertified(log)
  const [byLabel, byId] = [new Map<string, Group>(), new Map<string | undefined, Group | 'several'>()]
  for (const entry of log) {
    const group = groupOf.get(entry.id)
    if (!group) continue
    if (!byLabel.has(labelOf(entry))) byLabel.set(labelOf(entry), group)
    byId.set(entry.party?.id, (byId.get(entry.party?.id) ?? group) === group ? group : 'several')
  }

  // The others go with the entry that they are about, or else by identifier and name, or else by identifier.
  for (const entry of log.toReversed().filter(({ id }) => !groupOf.has(id))) {
    const about = entry.erasure?.about ?? entry.report?.about
    const sole = byId.get(entry.party?.id)
    const group = groupOf.get(about ?? '') ?? byLabel.get(labelOf(entry)) ?? (sole === 'several' ? {} : (sole ?? {}))
    groupOf.set(entry.id, group)
    if (!byLabel.has(labelOf(entry))) byLabel.set(labelOf(entry), group)
    if (!sole) byId.set(entry.party?.id, group)
  }
  return [...groupBy(log, ({ id }) => groupOf.get(id)).values()]
}

/** That entry and all others of its party. */
export const withSameParty = (log: LogEntry[], entryId: string): LogEntry[] =>
  byParty(log).find((entries) => entries.some(({ id }) => id === entryId)) ?? []
