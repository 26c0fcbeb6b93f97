import { useSyncExternalStore } from 'react'
import { WALLET_PATH } from '../navigation/route'
import { CLAIM_PAGES } from '../worker/messages'

type InstallOffer = Event & { prompt: () => Promise<unknown> }

let offer: InstallOffer | undefined
const listeners = new Set<() => void>()

function setOffer(next: InstallOffer | undefined): void {
  offer = next
  for (const listener of listeners) listener()
}

function keepOffer(event: Event): void {
  // The browser's own banner could cover a consent screen; the settings make the offer instead.
  event.preventDefault()
  setOffer(event as InstallOffer)
}

function watchOffer(listener: () => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}

export function prepareInstallation(): void {
  addEventListener('beforeinstallprompt', keepOffer)
  if (process.env.NODE_ENV !== 'production') return
  const workers = navigator.serviceWorker
  // Private windows may refuse a worker. The wallet then works as long as it is online.
  const register = () => workers?.register('/wallet-worker.js', { scope: WALLET_PATH }).catch(() => undefined)
  void register()
  // An installation that lost its connection is not taken up again by the browser.
  addEventListener('online', register)
  // A page that was still loading when the worker took over has been missed, and would not work offline.
  void workers?.ready.then(({ active }) => workers.controller ?? active?.postMessage(CLAIM_PAGES))
}

/** Opens the browser's install dialogue, where the browser has one to offer. */
export function useInstallPrompt(): (() => void) | undefined {
  const current = useSyncExternalStore(watchOffer, () => offer)
  return current && (() => void current.prompt().finally(() => setOffer(undefined)))
}

export function isInstalled(): boolean {
  return matchMedia('(display-mode: standalone)').matches
}

export function isAppleMobile(): boolean {
  return /iPhone|iPad|Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 1
}
