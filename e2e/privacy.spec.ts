import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from '@playwright/test'
import { DAY } from '@/lib/formats/time'
import {
  isWholeListFetch,
  linksBetweenIssuers,
  linksBetweenPresentations,
  redeemsSeed,
  secretsAtProvider,
  tracesAtIssuers,
} from './support/privacy/checks'
import { activate, getLibraryCard, getPid, type Member, makeVisit, member } from './support/privacy/crowd'
import { findSecrets } from './support/privacy/find-secrets'
import { browserHolder, nodeHolder } from './support/privacy/holders'
import { AGE_CHECK, ITINERARY, type Visit } from './support/privacy/itinerary'
import { leavesIn } from './support/privacy/leaves'
import type { Party, Recording } from './support/privacy/recording'
import { aboutRelyingParties, keptFromProvider } from './support/privacy/secrets'
import { SITES, startWorld, type World } from './support/privacy/world'

// Five people use three Relying Parties and two issuers, once. Every test reads that recording; see docs/privacy.md.
test.describe.configure({ mode: 'serial' })

const RUN_MS = 600_000

const closers: (() => unknown)[] = []
let world: World
let crowd: Member[]
/** One of the crowd, whose wallet misbehaves once the recording is made. */
let rogue: Member<ReturnType<typeof nodeHolder>>
let recording: Recording

test.beforeAll(async ({ browser }) => {
  test.setTimeout(2 * RUN_MS)
  // Copies carry their day of issue, and across midnight that really would split so small a crowd.
  const untilMidnight = DAY * 1000 - (Date.now() % (DAY * 1000))
  if (untilMidnight < RUN_MS) await sleep(untilMidnight)

  world = await startWorld(closers)
  closers.push(() => Promise.all(browser.contexts().map((context) => context.close())))
  rogue = member('no-address', 'Node', nodeHolder(world))
  crowd = [
    member('erika', 'Chromium', await browserHolder(world, browser)),
    rogue,
    member('one-name', 'Node', nodeHolder(world)),
    member('diacritics', 'Chromium', await browserHolder(world, browser)),
    member('unknown-birthday', 'Node', nodeHolder(world)),
  ]
  await world.recorder.start()
  for (const step of [activate, getPid, getLibraryCard]) for (const person of crowd) await step(world, person)
  for (const visit of ITINERARY) for (const person of crowd) await makeVisit(world, person, visit)
  recording = world.recorder.take()
})

test.afterAll(async () => {
  for (const close of closers.splice(0).reverse()) await close()
})

const receivedBy = (party: Party, from = recording) => from.filter((receipt) => receipt.party === party)

const pathsIn = (receipts: Recording) => [...new Set(receipts.flatMap(leavesIn).map(({ path }) => path))].join('\n')

test.describe('the recording', () => {
  test('has requests and rows of every person at every installation, and every result', () => {
    for (const person of crowd) {
      const own = recording.filter(({ step }) => step.person === person)
      for (const party of ['provider', 'pid-issuer', 'library-issuer', 'verifier'] as const) {
        const kinds = receivedBy(party, own).map(({ kind }) => kind)
        expect(kinds, `${person.name} at the ${party}`).toEqual(expect.arrayContaining(['request', 'row']))
      }
      expect(own.filter(({ kind }) => kind === 'result')).toHaveLength(ITINERARY.length)
      expect(
        receivedBy('pid-issuer', own)
          .filter(redeemsSeed)
          .map(({ step }) => step.kind),
      ).toEqual(['presentation'])
    }
    for (const party of ['pid-issuer', 'library-issuer'] as const) {
      expect(receivedBy(party).some((got) => got.kind === 'request' && isWholeListFetch(got.data))).toBe(true)
    }
  })

  test("reads every installation's log, which has no line about a call that went well", () => {
    for (const { tap } of [world.provider, world.pidIssuer, world.libraryIssuer, world.verifier]) {
      expect(tap.linesRead()).toBeGreaterThan(0)
    }
    expect(recording.filter(({ kind }) => kind === 'log').map(({ data }) => data)).toEqual([])
  })

  test('has what the browser adds by itself', () => {
    const ofBrowsers = recording.filter(({ step }) => step.person.device === 'Chromium')
    const atProvider = receivedBy('provider', ofBrowsers).flatMap((got) => (got.kind === 'request' ? [got.data] : []))
    expect(atProvider.some(({ headers }) => headers.cookie)).toBe(true)
    expect(atProvider.some(({ url }) => url.startsWith('/_next/static/'))).toBe(true)
    expect(pathsIn(receivedBy('verifier', ofBrowsers))).toContain('headers.referer')
    expect(pathsIn(receivedBy('relying-party', ofBrowsers))).toContain('headers.user-agent')
  })

  test('is decoded down to keys, salts and authenticator data', () => {
    const atVerifier = pathsIn(receivedBy('verifier').filter(({ kind }) => kind === 'request'))
    for (const path of ['cnf.jwk<key>', 'deviceKey<key>', 'random', 'authData.aaguid', 'authenticatorData.signCount']) {
      expect(atVerifier).toContain(path)
    }
    expect(atVerifier).toMatch(/attStmt\.x5c(\[\])+<key>/)
    expect(atVerifier).toMatch(/keyAssociation.*credential_keys/)
    for (const party of ['pid-issuer', 'library-issuer'] as const) {
      expect(pathsIn(receivedBy(party))).toMatch(/opened\.proofs.*<key>/)
    }
    expect(pathsIn(receivedBy('provider'))).toContain('request.hashes[].hash')
  })

  test('shows the verifier the claims that were disclosed, and no other attribute or alias', () => {
    for (const { name, attributes, aliases } of crowd) {
      const own = receivedBy('verifier').filter(({ step }) => step.person.name === name)
      const secrets = [...attributes, ...aliases].map((value) => ({ what: 'attribute or alias', value }))
      const disclosed = own.flatMap(({ step }) => step.disclosed ?? []).filter(Boolean)
      expect(new Set(findSecrets(own, secrets).map(({ value }) => value))).toEqual(new Set(disclosed))
    }
  })
})

test('nothing but disclosed claims links two presentations or pseudonyms of one person', () => {
  expect(linksBetweenPresentations(recording)).toEqual([])
})

test('the provider and the signer receive no attribute, no alias, and nothing that names an issuer or a Relying Party', () => {
  expect(secretsAtProvider(recording, keptFromProvider(world, crowd))).toEqual([])
})

test('a presentation brings an issuer nothing but a fetch of a whole status list, or a refill', () => {
  expect(tracesAtIssuers(recording, aboutRelyingParties(world))).toEqual([])
})

test('two issuers receive no common value that singles out a wallet', () => {
  expect(linksBetweenIssuers(recording)).toEqual([])
})

/** The recording, and after it what the rogue's wallet does with `changes`. The wallet is then as it was before. */
async function planted(changes: object, work: () => Promise<void>): Promise<Recording> {
  const honest = rogue.holder.wallet
  rogue.holder.wallet = { ...honest, ...changes }
  await work()
  rogue.holder.wallet = honest
  return [...recording, ...world.recorder.take()]
}

const visit = (title: string, like: Partial<Visit> = AGE_CHECK) =>
  makeVisit(world, rogue, { at: 'bank', ...like, title })

test.describe('a planted leak is caught:', () => {
  test('a wallet that shows one copy twice', async () => {
    const { vault } = rogue.holder.wallet
    const leaky = await planted({ vault: { ...vault, write: async () => {} } }, async () => {
      await visit('first showing')
      await visit('second showing')
    })
    const links = linksBetweenPresentations(leaky)
    const link = { person: rogue.name, between: ['first showing', 'second showing'] }
    expect(links).toContainEqual(expect.objectContaining({ ...link, at: expect.stringContaining('cnf.jwk<key>') }))
    expect(links).toContainEqual(expect.objectContaining({ ...link, value: expect.stringMatching(/status\/1#\d+$/) }))
  })

  test('a wallet that puts the same eight bytes into the credential ids of two pseudonyms', async () => {
    const { getRandomValues } = crypto
    const leaky = await planted({}, async () => {
      // A credential id is the only value of 32 random bytes that the wallet draws and the verifier receives.
      crypto.getRandomValues = (array) => {
        getRandomValues.call(crypto, array)
        if (array instanceof Uint8Array && array.length === 32) array.set([0xde, 0xad, 0xbe, 0xef, 1, 2, 3, 4], 11)
        return array
      }
      try {
        for (const at of ['bank', 'cinema'] as const) {
          await visit(at, { at, pseudonym: { name: `marked at the ${at}`, action: 'register' } })
        }
      } finally {
        crypto.getRandomValues = getRandomValues
      }
    })
    expect(linksBetweenPresentations(leaky)).toContainEqual(
      expect.objectContaining({ person: rogue.name, between: ['marked at the bank', 'marked at the cinema'] }),
    )
  })

  test('a wallet that tells its provider an alias, a name and who asks, in base64', async () => {
    const { fetch } = rogue.holder.wallet
    const told = [rogue.aliases[0], rogue.claims.familyName, SITES.cinema.host]
    const headers = {
      'content-type': 'application/json',
      'x-trace': Buffer.from(JSON.stringify(told)).toString('base64url'),
    }
    const chatty = (url: string, init: RequestInit) =>
      fetch(url, url.endsWith('/signatures') ? { ...init, headers } : init)
    const leaky = await planted({ fetch: chatty }, () => visit('with telemetry'))
    const found = secretsAtProvider(leaky, keptFromProvider(world, crowd))
    expect(found.map(({ what }) => what)).toEqual(['address of a Relying Party', 'attribute', 'alias'])
    for (const { at } of found) expect(at).toBe('request.headers.x-trace[]')
  })

  test('a wallet that asks the issuer about one status entry as it presents', async () => {
    const { fetch } = rogue.holder.wallet
    async function checking(url: string, init: RequestInit): Promise<Response> {
      if (url.endsWith('/signatures')) await fetch(`${world.pidIssuer.url}/issuer/status/1?idx=4711`, {})
      return fetch(url, init)
    }
    const leaky = await planted({ fetch: checking }, () => visit('with a status check'))
    expect(tracesAtIssuers(leaky, aboutRelyingParties(world))).toEqual([
      { party: 'pid-issuer', at: 'GET /issuer/status/1?idx=4711', during: `${rogue.name}: with a status check` },
    ])
  })

  test("a wallet that shows one issuer's keys to the other", async () => {
    const { vault } = rogue.holder.wallet
    async function list(collection: string) {
      const records = await vault.list(collection)
      if (collection !== 'issuer-links') return records
      const ofPid = records.find(({ issuer }) => issuer === `${world.pidIssuer.url}/issuer`)
      return records.map(({ issuer }) => ({ ...ofPid, issuer }))
    }
    const leaky = await planted({ vault: { ...vault, list } }, () => getLibraryCard(world, rogue))
    const links = linksBetweenIssuers(leaky)
    const link = { person: rogue.name, between: ['pid-issuer', 'library-issuer'] }
    expect(links).toContainEqual(expect.objectContaining({ ...link, at: expect.stringContaining('cnf.jwk<key>') }))
    expect(links).toContainEqual(expect.objectContaining({ ...link, value: expect.stringMatching(/status\/1#\d+$/) }))
  })
})

test("a known limit: without the wallet's service worker, a site's plain link names the site to the provider", async ({
  browser,
}) => {
  const { recorder, site, provider } = world
  const page = await browser.newPage()
  await recorder.during(
    { person: { name: 'newcomer', device: 'Chromium' }, title: 'first visit', kind: 'set-up' },
    async () => {
      site.page.link = `${provider.url}/wallet`
      await page.goto(`${site.originOf('bank')}/start`)
      await page.getByRole('link').click()
      await expect(page.getByRole('button', { name: 'Set up your wallet' })).toBeVisible()
    },
  )
  expect(secretsAtProvider(recorder.take(), keptFromProvider(world, crowd))).toMatchObject([
    { what: 'address of a Relying Party', at: 'request.headers.referer' },
  ])
})
