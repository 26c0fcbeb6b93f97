import { useSyncExternalStore } from 'react'

/** Small, and not among the files that the service worker answers. */
const PROBE = '/wallet/manifest.webmanifest'
const PROBE_AGAIN_MS = 5000

let online = true
let started = false
let again: ReturnType<typeof setTimeout> | undefined
const listeners = new Set<() => void>()

/** A browser calls itself online on any network, even one that leads nowhere, so the wallet asks its own server. */
async function probe(): Promise<void> {
  const reach = () => fetch(PROBE, { method: 'HEAD', cache: 'no-store', credentials: 'omit' }).catch(() => undefined)
  online = navigator.onLine && (await reach()) !== undefined
  for (const listener of listeners) listener()
  clearTimeout(again)
  if (!online) again = setTimeout(probe, PROBE_AGAIN_MS)
}

function watch(listener: () => void): () => void {
  listeners.add(listener)
  if (!started) {
    started = true
    addEventListener('online', probe)
    addEventListener('offline', probe)
    void probe()
  }
  return () => listeners.delete(listener)
}

/** Only a hint for the screens: flows always try. */
export function useOnline(): boolean {
  return useSyncExternalStore(watch, () => online)
}
