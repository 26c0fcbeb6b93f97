import { setTimeout as sleep } from 'node:timers/promises'
import type { EmbeddedDatabase } from '@/lib/platform/database/embedded/open'
import { stopSignal } from '../stop-signal'

/** Returns on Ctrl-C or SIGTERM. Until then it keeps the embedded database alive, and fails if it cannot. */
export async function watchUntilStopped(embedded: EmbeddedDatabase | undefined): Promise<void> {
  const signal = stopSignal()
  while (await sleep(1000, true, { signal }).catch(() => false)) await embedded?.revive()
}
