import type { Bytes } from '@/lib/formats/bytes'
import { addSeconds, DAY, HOUR } from '@/lib/formats/time'
import { type CrlContent, type CrlReason, issueCrl } from '@/lib/formats/x509/issue-crl'
import { processCache } from '@/lib/platform/cache'
import type { Transaction } from '@/lib/platform/database/client'
import { accessCrlName } from '@/lib/protocol/trusted-list/trusted-list'
import { authorityFor, findAuthority } from '../authority'
import { currentEdition } from './current-edition'

// Every wallet fetches it for every request.
const served = processCache<Bytes>('access-crl', 1)

export const forgetAccessCrl = (): void => served.clear()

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

/** Lists the access certificates that are suspended or revoked, for one version of the CA, if that is still valid. */
export function accessCrl(now: Date, caVersion = 1): Promise<Bytes | undefined> {
  const name = accessCrlName(caVersion)
  return served.get(name, async () => {
    await authorityFor('relying-parties', now)
    const issuer = await findAuthority('relying-parties', caVersion, now)
    if (!issuer) return undefined
    const sign = (entries: CrlContent['entries'], number: number) =>
      issueCrl({ issuer, number, entries, thisUpdate: now, nextUpdate: addSeconds(now, DAY) })
    return currentEdition({ name, maxAgeSeconds: HOUR, read: readEntries, sign }, now)
  })
}
