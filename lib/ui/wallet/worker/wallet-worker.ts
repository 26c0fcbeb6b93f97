import { type PrecacheEntry, Serwist } from 'serwist'
import { CALLBACK_PATH, WALLET_PATH } from '../navigation/route'
import { CLAIM_PAGES } from './messages'
import { Shell } from './shell'

/** Both are filled in by bin/build-service-worker.mjs. */
declare const FILES: PrecacheEntry[]
declare const BUILD: string
declare const clients: { claim(): Promise<void> }

type Extendable = Event & { waitUntil: (work: Promise<unknown>) => void }

/*
 * The worker keeps the listed files and the wallet's page, and nothing else: any other request passes it by.
 * A new worker waits until the last tab is closed, so no flow ever loses its scripts.
 */
const serwist = new Serwist({ precacheEntries: FILES, skipWaiting: false, clientsClaim: true })
const shell = new Shell(BUILD, new Set(FILES.map(({ url }) => url)))

// Links and callbacks carry who asks and who issues. They are answered here, so the server never sees them.
serwist.registerCapture(
  ({ request, url, sameOrigin }) =>
    sameOrigin && request.mode === 'navigate' && (url.pathname === WALLET_PATH || url.pathname === CALLBACK_PATH),
  async ({ event }) => {
    const kept = await shell.kept()
    // The page holds the server's settings, so it is renewed for next time; offline, the old one stays.
    event.waitUntil(shell.renew().catch(() => undefined))
    return kept ?? shell.fetch()
  },
)

self.addEventListener('install', (event) => (event as Extendable).waitUntil(shell.renew()))
self.addEventListener('activate', (event) => (event as Extendable).waitUntil(shell.dropOtherBuilds()))
self.addEventListener('message', (event: Event) => {
  if ((event as MessageEvent).data === CLAIM_PAGES) (event as Extendable).waitUntil(clients.claim())
})
serwist.addEventListeners()
