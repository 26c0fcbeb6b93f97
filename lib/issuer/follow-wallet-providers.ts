import { database } from '@/lib/platform/database/client'
import { describeFault, log } from '@/lib/platform/log'
import { lookUpStatus } from '@/lib/platform/status/look-up-status'
import { isListUnavailable } from '@/lib/protocol/status/status-reader'
import { revokeRecord } from './lifecycle/change-record'

const PAGE_SIZE = 5000

type Row = { record_id: string; uri: string; idx: number; trust_list: 'wallet-providers' | 'issuers' }

const CAUSES = { 'wallet-providers': 'wallet_revoked', issuers: 'pid_revoked' } as const

/** Revokes what rests on a revoked wallet, key or PID. Lists are fetched whole, so no one learns whose. */
export async function followWalletProviders(now: Date): Promise<void> {
  const unreadable = new Set<string>()
  for (let page = await nextPage(undefined, now); page.length > 0; page = await nextPage(page.at(-1), now)) {
    for (const { record_id, uri, idx, trust_list } of page) {
      if (unreadable.has(uri)) continue
      const status = await lookUpStatus(
        trust_list,
        { uri, idx },
        trust_list === 'issuers' ? 'mso_mdoc' : undefined,
      ).catch((error) => {
        if (!isListUnavailable(error)) return
        unreadable.add(uri)
        log().warn({ uri, fault: describeFault(error) }, 'a status list could not be read')
      })
      if (status === 'revoked') await revokeRecord(record_id, CAUSES[trust_list], now)
    }
  }
}

function nextPage(after: Row | undefined, now: Date): Promise<Row[]> {
  const { record_id = '00000000-0000-0000-0000-000000000000', uri = '', idx = 0 } = after ?? {}
  const time = now.toISOString()
  return database('issuer').$queryRaw<Row[]>`
    SELECT record_id, uri, idx, trust_list FROM issuer_attestation_status JOIN issuer_record ON id = record_id
    WHERE (record_id, uri, idx) > (${record_id}::uuid, ${uri}, ${idx}::int)
      AND maintained_until > ${time}::timestamptz AND revoked_at IS NULL AND expires_at > ${time}::timestamptz
    ORDER BY record_id, uri, idx LIMIT ${PAGE_SIZE}`
}
