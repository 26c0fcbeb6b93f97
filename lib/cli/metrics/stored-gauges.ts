import { setTimeout as sleep } from 'node:timers/promises'
import type { Gauge } from 'prom-client'
import { database } from '@/lib/platform/database/client'
import { readBacklogs } from '../backlogs'
import { certifiedKeysInUse } from '../certified-keys'

/** Below Prometheus's own time-out, so that the other metrics still arrive while the database hangs. */
const PATIENCE_MS = 3000

async function readStored() {
  await database('platform').$queryRaw`SELECT 1`
  return { backlogs: await readBacklogs(), keys: await certifiedKeysInUse() }
}

/** Gauges whose values are in the database. The returned function reads them anew; what it cannot read is absent. */
export function storedGauges(gauge: (name: string, help: string, ...labels: string[]) => Gauge): () => Promise<void> {
  const up = gauge('database_up', 'Whether the database answered for this scrape.')
  const backlog = gauge('backlog', 'Mails or webhook deliveries that wait.', 'queue')
  const oldest = gauge('backlog_oldest_seconds', 'The age of the oldest that waits.', 'queue')
  const expiry = gauge('certificate_expiry_timestamp_seconds', 'When the certificate of a key in use ends.', 'key')
  // Scrapes share one reading, so that they do not pile up on a database that hangs.
  let reading: Promise<Awaited<ReturnType<typeof readStored>> | undefined> | undefined

  return async () => {
    reading ??= readStored()
      .catch(() => undefined)
      .finally(() => {
        reading = undefined
      })
    const stored = await Promise.race([reading, sleep(PATIENCE_MS, undefined, { ref: false })])
    up.set(stored ? 1 : 0)
    for (const stale of [backlog, oldest, expiry]) stale.reset()
    for (const { queue, count, oldestSeconds } of stored?.backlogs ?? []) {
      backlog.set({ queue }, count)
      oldest.set({ queue }, oldestSeconds)
    }
    for (const { purpose, certifiedUntil } of stored?.keys ?? []) {
      expiry.set({ key: purpose }, certifiedUntil.getTime() / 1000)
    }
  }
}
