import { type Bytes, sha256 } from '@/lib/formats/bytes'
import type { TrustList } from '@/lib/protocol/trust-lists'
import type { SourcedAnchor } from '@/lib/protocol/trusted-list/trusted-list'
import { processCache, SETTLE_SECONDS } from '../cache'
import { database, type Transaction } from '../database/client'

const anchorsByList = processCache<SourcedAnchor[]>('trust-anchors', SETTLE_SECONDS)

export const fingerprintOf = (certificate: Uint8Array): string => Buffer.from(sha256(certificate)).toString('hex')

/** A followed list counts until its next update is due. */
export async function loadAnchors(
  list: TrustList,
  now: Date,
  db: Transaction = database('platform'),
): Promise<SourcedAnchor[]> {
  const own = await db.platformTrustAnchor.findMany({
    where: { list },
    orderBy: [{ addedAt: 'asc' }, { fingerprint: 'asc' }],
  })
  const followed = await db.platformFollowedList.findMany({
    where: { list, nextUpdate: { gt: now } },
    orderBy: { url: 'asc' },
  })

  const anchors = new Map<string, SourcedAnchor>(
    own.map(({ fingerprint, certificate }) => [fingerprint, { certificate, isOwn: true, lists: [] }]),
  )
  for (const { url, anchors: certificates } of followed) {
    for (const certificate of certificates) {
      const fingerprint = fingerprintOf(certificate)
      const anchor = anchors.get(fingerprint) ?? { certificate, isOwn: false, lists: [] }
      anchors.set(fingerprint, { ...anchor, lists: [...new Set([...anchor.lists, url])] })
    }
  }
  return [...anchors.values()]
}

export const sourcedAnchors = (list: TrustList): Promise<SourcedAnchor[]> =>
  anchorsByList.get(list, () => loadAnchors(list, new Date()))

export const trustAnchors = async (list: TrustList): Promise<Bytes[]> =>
  (await sourcedAnchors(list)).map(({ certificate }) => certificate)

export async function addTrustAnchors(
  list: TrustList,
  certificates: Bytes[],
  db: Transaction = database('platform'),
): Promise<void> {
  await db.platformTrustAnchor.createMany({
    data: certificates.map((certificate) => ({ list, fingerprint: fingerprintOf(certificate), certificate })),
    skipDuplicates: true,
  })
  anchorsByList.forget(list)
}

/** Returns how many of them were on the list. */
export async function removeTrustAnchors(list: TrustList, fingerprints: string[]): Promise<number> {
  const { count } = await database('platform').platformTrustAnchor.deleteMany({
    where: { list, fingerprint: { in: fingerprints } },
  })
  anchorsByList.forget(list)
  return count
}
