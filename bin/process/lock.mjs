import { setTimeout as sleep } from 'node:timers/promises'
import { claim, claimants } from './claims.mjs'

const PATIENCE_MS = 2000

/**
 * A lock between the processes of one machine, held by whoever has the only claim. Nobody ever takes over a stale
 * lock, so there is no race over that.
 * @param {string} folder
 * @param {{ onWait?: (pid: number) => void }} [options] `onWait` is called once if the wait gets long, and may throw
 * @returns {Promise<() => void>} releases the lock
 */
export async function acquireLock(folder, { onWait } = {}) {
  let noticeAt = Date.now() + PATIENCE_MS
  for (;;) {
    const [holder] = claimants(folder)
    if (holder === undefined) {
      const release = claim(folder)
      if (claimants(folder).length === 1) return release
      release()
    } else if (Date.now() > noticeAt) {
      noticeAt = Number.POSITIVE_INFINITY
      onWait?.(holder)
    }
    await sleep(20 + Math.random() * 80)
  }
}
