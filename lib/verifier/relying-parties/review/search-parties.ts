import { database } from '@/lib/platform/database/client'
import { isId } from '@/lib/platform/database/is-id'
import { PLAIN_LINE } from '../application/values'
import { type PartyRecord, partyRecordSchema } from '../party-record'
import { PARTY_STATES } from '../relying-party'

export const PARTY_FILTERS = ['waiting', 'approved', 'suspended', 'rejected'] as const

const PAGE_SIZE = 50

type Search = { text: string; filter: string | undefined; after: string | undefined }

function matching(text: string) {
  if (isId(text)) return { id: text }
  const like = { contains: text.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' } as const
  return text
    ? { OR: [{ name: like }, { legalName: like }, { claimedDomains: { some: { name: like } } }, { url: like }] }
    : {}
}

/** Newest first. `next` is the `after` of the following page. */
export async function searchParties({
  text,
  filter,
  after,
}: Search): Promise<{ parties: PartyRecord[]; next?: string }> {
  if (!PLAIN_LINE.test(text)) return { parties: [] }
  const rows = await database('verifier').verifierRelyingParty.findMany({
    where: {
      ...matching(text),
      ...(filter === 'waiting' ? { review: filter } : { state: PARTY_STATES.find((state) => state === filter) }),
    },
    orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
    ...(after && isId(after) && { cursor: { id: after }, skip: 1 }),
    take: PAGE_SIZE + 1,
  })
  const parties = rows.slice(0, PAGE_SIZE).map((row) => partyRecordSchema.parse(row))
  return { parties, next: rows.length > PAGE_SIZE ? parties.at(-1)?.id : undefined }
}

export const countWaiting = (): Promise<number> =>
  database('verifier').verifierRelyingParty.count({ where: { review: 'waiting' } })
