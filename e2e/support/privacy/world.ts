import { randomBytes, randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { SETTLE_SECONDS } from '@/lib/platform/cache'
import { addRelyingParty } from '../relying-party'
import { startServer, type TestServer } from '../server'
import { addSource } from '../source'
import { trust } from '../trust'
import { Recorder } from './recorder'
import type { Content } from './recording'
import { forwardingTo, startRecordingServer } from './recording-server'
import { tapInstallation } from './tap-installation'

export const SITES = {
  bank: { name: 'Harbour Bank', host: 'harbour-bank.localhost' },
  forum: { name: 'Night Owl Forum', host: 'night-owls.localhost' },
  cinema: { name: 'Odeon Cinema', host: 'odeon-cinema.localhost' },
}

export type Site = keyof typeof SITES

export type World = Awaited<ReturnType<typeof startWorld>>

type Closers = (() => unknown)[]

/** A recording proxy, and later the installation behind it. */
async function frontDoor(host: string, closers: Closers) {
  let server: TestServer
  let readRows: (() => Promise<void>) | undefined
  const door = await startRecordingServer(
    host,
    // A request may delete rows, such as the key to its own body.
    forwardingTo(
      () => server.url,
      () => readRows?.(),
    ),
  )
  closers.push(door.close)

  async function install(roles: string, env: Record<string, string>) {
    server = await startServer({
      env: {
        TESSERA_URL: door.url,
        TESSERA_ROLES: `${roles},registry`,
        TESSERA_SECRET: randomBytes(32).toString('hex'),
        TESSERA_LOG_LEVEL: 'debug',
        TESSERA_STATUS_TTL: '5',
        TESSERA_RATE_LIMITS: 'off',
        ...env,
      },
    })
    closers.push(server.stop)
    const tap = await tapInstallation(server, door)
    readRows = tap.readRows
    closers.push(tap.close, () => (readRows = undefined))
    return { ...server, url: door.url, tap }
  }
  return { url: door.url, install }
}

/** The Relying Parties' own sites, under three names. Their page links to the wallet without any care for referrers. */
async function startSite(closers: Closers) {
  const page = { link: '' }
  const site = await startRecordingServer('127.0.0.1', ({ url }, _, outgoing) => {
    const html = url === '/start' ? `<a href="${page.link}">Use your wallet</a>` : '<h1>Welcome back</h1>'
    outgoing.writeHead(200, { 'content-type': 'text/html', 'cache-control': 'no-store' }).end(html)
  })
  closers.push(site.close)
  const results: unknown[] = []
  const drain = async (): Promise<Content[]> => [
    ...site.received.splice(0).map((data) => ({ kind: 'request' as const, data })),
    ...results.splice(0).map((data) => ({ kind: 'result' as const, data })),
  ]
  const originOf = (at: Site) => `http://${SITES[at].host}:${new URL(site.url).port}`
  return { originOf, page, results, drain }
}

/** Four installations that share no origin, database or log. Whatever it starts, it adds to `closers`. */
export async function startWorld(closers: Closers) {
  // Cookies ignore ports, so the provider has a host name of its own.
  const atProvider = await frontDoor('localhost', closers)
  const atPid = await frontDoor('127.0.0.1', closers)
  const atLibrary = await frontDoor('127.0.0.1', closers)
  const atVerifier = await frontDoor('127.0.0.1', closers)
  const wallet = { TESSERA_WALLET_URL: atProvider.url }
  const starting = [
    atProvider.install('wallet,provider', { TESSERA_ISSUER_URL: atPid.url }),
    atPid.install('issuer', wallet),
    atLibrary.install('issuer', wallet),
    atVerifier.install('verifier', wallet),
  ] as const
  await Promise.allSettled(starting)
  const [provider, pidIssuer, libraryIssuer, verifier] = await Promise.all(starting)

  await Promise.all([
    trust(provider, 'issuers', pidIssuer, libraryIssuer),
    trust(provider, 'relying-parties', verifier),
    trust(provider, 'registrars', verifier),
    trust(pidIssuer, 'wallet-providers', provider),
    trust(libraryIssuer, 'wallet-providers', provider),
    trust(verifier, 'issuers', pidIssuer, libraryIssuer),
    trust(verifier, 'wallet-providers', provider),
    trust(verifier, 'pseudonyms', provider),
  ])
  const site = await startSite(closers)
  const register = (at: Site) => addRelyingParty(verifier, '--name', SITES[at].name, '--url', site.originOf(at))
  const [source, bank, forum, cinema] = await Promise.all([
    addSource(libraryIssuer),
    register('bank'),
    register('forum'),
    register('cinema'),
    sleep(SETTLE_SECONDS * 1000),
  ])

  // An API key's row notes its first use of the day, which would otherwise be put down to whoever comes first.
  await Promise.all([bank, forum, cinema].map((party) => party.get(randomUUID())))

  const recorder = new Recorder([
    { party: 'provider', drain: provider.tap.drain },
    { party: 'pid-issuer', drain: pidIssuer.tap.drain },
    { party: 'library-issuer', drain: libraryIssuer.tap.drain },
    { party: 'verifier', drain: verifier.tap.drain },
    { party: 'relying-party', drain: site.drain },
  ])
  return { provider, pidIssuer, libraryIssuer, verifier, source, site, recorder, parties: { bank, forum, cinema } }
}
