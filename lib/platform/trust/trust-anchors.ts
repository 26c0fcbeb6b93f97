import { type Bytes, sha256 } from '@/lib/formats/bytes'
import type { TrustList } from '@/lib/protocol/trust-lists'
import { processCache, SETTLE_SECONDS } from '../cache'
import { database, type Transaction } from '../database/client'

const anchorsByList = processCache<Bytes[]>('trust-anchors', SETTLE_SECONDS)

export const fingerprintOf = (certificate: Uint8Array): string => Buffer.from(sha256(certificate)).toString('hex')

export function trustAnchors(list: TrustList): Promise<Bytes[]> {
  return anchorsByList.get(list, async () => {
    const rows = await database('platform').platformTrustAnchor.findMany({
      where: { list },
      orderBy: { addedAt: 'asc' },
    })
    return rows.map((row) => row.certificate)
  })
}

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
