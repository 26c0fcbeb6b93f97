import { z } from 'zod'
import { contactsIn } from './contacts'
import { gaveSomething } from './gave-something'
import { groupBy } from './group-by'
import type { LogEntry } from './log'
import { certifiedPartySchema, marksOf } from './party-marks'

const loggedSchema = certifiedPartySchema.extend({
  registered: z.object({ entityId: z.string().optional() }).optional(),
})

type Group = { mergedInto?: Group }

const rootOf = (group: Group): Group => (group.mergedInto ? rootOf(group.mergedInto) : group)

const certificateIn = ({ verifier }: LogEntry): z.infer<typeof loggedSchema> | undefined =>
  verifier === undefined ? undefined : loggedSchema.safeParse(verifier).data

function marksIn(entry: LogEntry): string[] {
  const logged = certificateIn(entry)
  const entityId = logged?.entityId ?? logged?.registered?.entityId
  return logged ? marksOf({ ...logged, identifier: entry.party?.id, entityId }) : []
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

/** The hosts of its pages and e-mail addresses, and the domains above them. */
const contactDomainsOf = ({ contacts }: LogEntry): string[] =>
  contactsIn(contacts?.supportUris ?? [], false).flatMap(({ way, address }) => {
    const host = way === 'page' ? new URL(address).hostname : address.split('@')[1]
    return host?.split('.').map((_, index, labels) => labels.slice(index).join('.')) ?? []
  })

/** The identifier with each name and each domain. */
const labelsOf = ({ party }: LogEntry, domains: string[] = []): string[] =>
  [...domains.map((domain) => ['at', domain]), ...Object.values(party?.name ?? {}).map((name) => ['as', name])].map(
    ([how, text]) => JSON.stringify([party?.id, how, text?.toLowerCase()]),
  )

/** The entries of each party, in the log's order, which is newest first. */
export function byParty(entries: LogEntry[]): LogEntry[][] {
  const log = entries.filter(({ party }) => party)
  const groupOf = groupCertified(log)
  const certified = new Set(groupOf.values())
  const [byLabel, byId] = [new Map<string, Group>(), new Map<string | undefined, Group | 'several'>()]
  function label(labels: string[], group: Group): void {
    for (const text of labels) if (!byLabel.has(text)) byLabel.set(text, group)
  }
  for (const entry of log) {
    const group = groupOf.get(entry.id)
    if (!group) continue
    label(labelsOf(entry, certificateIn(entry)?.domains), group)
    byId.set(entry.party?.id, (byId.get(entry.party?.id) ?? group) === group ? group : 'several')
  }

  // The others go with the entry that they are about, or else by a label, or else by identifier. One that gave
  // something would send its erasure to a stranger that way, so it needs a label, and is placed before others add any.
  const others = log.toReversed().filter(({ id }) => !groupOf.has(id))
  for (const entry of others.sort((a, b) => Number(gaveSomething(b)) - Number(gaveSomething(a)))) {
    const about = entry.erasure?.about ?? entry.report?.about
    const [labelled] = labelsOf(entry, contactDomainsOf(entry)).flatMap((text) => byLabel.get(text) ?? [])
    const sole = byId.get(entry.party?.id)
    const byIdAlone = sole && sole !== 'several' && !(gaveSomething(entry) && certified.has(sole)) ? sole : {}
    const group = groupOf.get(about ?? '') ?? labelled ?? byIdAlone
    groupOf.set(entry.id, group)
    label(labelsOf(entry), group)
    if (!sole) byId.set(entry.party?.id, group)
  }
  return [...groupBy(log, ({ id }) => groupOf.get(id)).values()]
}

/** That entry and all others of its party. */
export const withSameParty = (log: LogEntry[], entryId: string): LogEntry[] =>
  byParty(log).find((entries) => entries.some(({ id }) => id === entryId)) ?? []
