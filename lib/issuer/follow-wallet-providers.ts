import { database } from '@/lib/platform/database/client'
import { describeFault, log } from '@/lib/platform/log'
import { lookUpStatus } from '@/lib/platform/status/look-up-status'
import { isListUnavailable } from '@/lib/protocol/status/status-reader'
import { revokeRecord } from './records'

const PAGE_SIZE = 5000

type Row = { record_id: string; uri: string; idx: number }

/** Revokes every PID whose wallet or keys its provider has revoked. Lists are fetched whole, so no provider learns whose. */
export async function followWalletProviders(now: Date): Promise<void> {
  const unreadable = new Set<string>()
  for (let page = await nextPage(undefined, now); page.length > 0; page = await nextPage(page.at(-1), now)) {
    for (const { record_id, uri, idx } of page) {
      if (unreadable.has(uri)) continue
      const status = await lookUpStatus('wallet-providers', { uri, idx }).catch((error) => {
        if (!isListUnavailable(error)) return
        unreadable.add(uri)
        log().warn({ uri, fault: describeFault(error) }, "a Wallet Provider's status list could not be read")
      })
      if (status === 'revoked') await revokeRecord(record_id, now)
    }
  }
}

function nextPage(after: Row | undefined, now: Date): Promise<Row[]> {
  const { record_id = '00000000-0000-0000-0000-000000000000', uri = '', idx = 0 } = after ?? {}
  const time = now.toISOString()
  return database('issuer').$queryRaw<Row[]>`
    SELECT record_id, uri, idx FROM issuer_attestation_status JOIN issuer_record ON id = record_id
    WHERE (record_id, uri, idx) > (${record_id}::uuid, ${uri}, ${idx}::int)
      AND maintained_until > ${time}::timestamptz AND revoked_at IS NULL AND expires_at > ${time}::timestamptz
    ORDER BY record_id, uri, idx LIMIT ${PAGE_SIZE}`
}
