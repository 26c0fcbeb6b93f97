import type { Bytes } from '@/lib/formats/bytes'
import { addSeconds, DAY, HOUR } from '@/lib/formats/time'
import { type CrlContent, type CrlReason, issueCrl } from '@/lib/formats/x509/issue-crl'
import { processCache } from '@/lib/platform/cache'
import type { Transaction } from '@/lib/platform/database/client'
import { authorityFor } from '../authority'
import { currentEdition } from './current-edition'

const NAME = 'relying-parties.crl'

// Every wallet fetches it for every request.
const served = processCache<Bytes>('access-crl', 1)

export const forgetAccessCrl = (): void => served.forget(NAME)

async function readEntries(db: Transaction<'registry'>): Promise<CrlContent['entries']> {
  const rows = await db.registryCertificate.findMany({
    where: { status: { in: ['suspended', 'revoked'] }, useId: null },
    select: { serialNumber: true, since: true, reason: true },
    orderBy: { serialNumber: 'asc' },
  })
  return rows.flatMap(({ serialNumber, since, reason }) =>
    serialNumber && since ? { serialNumber, since, reason: reason as CrlReason } : [],
  )
}

/** Lists the access certificates that are suspended or revoked. */
export function accessCrl(now: Date): Promise<Bytes> {
  return served.get(NAME, async () => {
    const issuer = await authorityFor('relying-parties', now)
    const sign = (entries: CrlContent['entries'], number: number) =>
      issueCrl({ issuer, number, entries, thisUpdate: now, nextUpdate: addSeconds(now, DAY) })
    return currentEdition({ name: NAME, maxAgeSeconds: HOUR, read: readEntries, sign }, now)
  })
}
