import { once } from 'node:events'
import { createServer } from 'node:http'
import { afterAll, describe, expect, test } from 'vitest'
import { activateNodeWallet, addPid } from '@/e2e/support/node-wallet'
import { sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { toBase64, utf8 } from '@/lib/formats/bytes'
import { signJwt } from '@/lib/formats/jose/sign-jwt'
import { createTestCa, createTestSigner } from '@/lib/formats/testing/test-pki'
import { findErasureEndpoint } from '@/lib/wallet/erasure/find-endpoint'
import { holdersIn } from '@/lib/wallet/erasure/holders'
import { finishErasure, logErasureContact, noteAsErased, startErasure } from '@/lib/wallet/erasure/request-erasure'
import { reachOf } from '@/lib/wallet/log/contacts'
import { listLog, logEntries } from '@/lib/wallet/log/log'
import { excerptOf, logReport, prepareReport } from '@/lib/wallet/log/report'
import { exportWallet } from '@/lib/wallet/migration/export-wallet'
import { listFormerCards } from '@/lib/wallet/migration/former-cards'
import { importWallet } from '@/lib/wallet/migration/import-wallet'
import { memoryVault } from '@/lib/wallet/testing/memory-vault'
import { alsoTrusting, intercepted, lastEntry, walletWithPid } from './harness'
import { accessCa, answer, askAsClub, CLUB, club, registered } from './test-verifier'

const WELL_KNOWN = '/.well-known/openid-federation'
const PASSWORD = 'lapis gold river lantern'

/** The club's site: its entity configuration, and an endpoint that answers at once with `site.outcome`. */
const site = { configuration: undefined, status: 200, outcome: '' }
const http = createServer((request, response) => {
  const url = new URL(request.url, 'http://site')
  if (url.pathname === `/club${WELL_KNOWN}`) return response.writeHead(site.status).end(site.configuration)
  response.writeHead(303, { location: `${url.searchParams.get('callback_url')}&${site.outcome}` }).end()
}).listen(0, '127.0.0.1')
await once(http, 'listening')
afterAll(() => void http.close().closeAllConnections())

const entityId = `http://127.0.0.1:${http.address().port}/club`
const endpoint = `${entityId}/erase`
const now = Math.floor(Date.now() / 1000)
const uncertified = await (await createTestCa()).issueSigner(CLUB)
const otherParty = await accessCa.issueSigner({ organizationIdentifier: 'club-2' })
const foreignCa = await createTestCa('Foreign CA')
const homonym = await foreignCa.issueSigner({ ...CLUB, dnsNames: ['chess.example'] })
const stranger = await createTestSigner()

function statement({ signer = club, header, id = entityId, ...change } = {}) {
  const payload = {
    iss: id,
    sub: id,
    iat: now,
    exp: now + 3600,
    jwks: { keys: [{ ...signer.publicJwk, kid: 'one' }] },
    metadata: { openid_credential_verifier: { erasure_endpoint: endpoint } },
    ...change,
  }
  return signJwt(
    { typ: 'entity-statement+jwt', kid: 'one', x5c: signer.chain?.map(toBase64), ...header },
    payload,
    signer,
  )
}

const holding = await walletWithPid(sharedServer())
const wallet = intercepted(holding, {
  '/relying-parties.jwt': alsoTrusting(accessCa),
  [`/club${WELL_KNOWN}`]: ({ url, ...init }) => fetch(url, init),
})
const registration = await registered({
  entity_id: entityId,
  support_uri: ['tel:+4930123', 'mailto:help@club.example', 'https://club.example/help'],
  supervisory_authority: { name: 'Authority', country: 'DE', email: 'dpa@authority.example' },
})
const showName = () =>
  answer(holding, { query: sdJwtQuery(['given_name'], ['family_name']), claims: { verifier_info: registration } })
await showName()
const shown = await lastEntry(wallet)
const { verifier, support } = reachOf(await listLog(wallet), 'club-1', true)
const holder = async (of = wallet) => holdersIn(await listLog(of))[0]

describe('the entity configuration', () => {
  async function find(change, status = 200) {
    Object.assign(site, { configuration: await statement(change), status })
    return findErasureEndpoint(wallet, verifier)
  }

  test('is found where the registration says, and names the endpoint', async () => {
    expect(await find()).toEqual({ endpoint })
  })

  test.each([
    ['of another type', { header: { typ: 'JWT' } }, 'type'],
    ['that has expired', { exp: now - 3600 }, 'expired'],
    ['without an end', { exp: undefined }, 'exp'],
    ['from the future', { iat: now + 3600 }, 'not valid yet'],
    ['whose issuer is not its subject', { iss: 'https://other.example' }, 'is not that of'],
    ['of another entity', { id: 'https://other.example' }, 'is not that of'],
    ['with a wrong signature', { signer: { ...club, sign: stranger.sign } }, 'signature'],
    ['that lists another key', { jwks: { keys: [stranger.publicJwk] } }, 'does not list'],
    ['without a certificate', { signer: stranger }, ''],
    ['under an unknown authority', { signer: uncertified }, ''],
    ['of another party', { signer: otherParty }, 'another'],
    [
      'with a script for an endpoint',
      { metadata: { openid_credential_verifier: { erasure_endpoint: 'javascript:1' } } },
      'https',
    ],
  ])('%s is refused', async (_, change, detail) => {
    expect(await find(change)).toEqual({ missing: 'untrusted', detail: expect.stringContaining(detail) })
  })

  test("is refused from another authority's party with the same identifier, which is listed apart", async () => {
    const trusting = {
      '/relying-parties.jwt': alsoTrusting(foreignCa),
      [WELL_KNOWN]: ({ url, ...init }) => fetch(url, init),
    }
    async function signedBy(signer) {
      Object.assign(site, { configuration: await statement({ signer }), status: 200 })
      return findErasureEndpoint(intercepted(holding, trusting), verifier)
    }
    expect(await signedBy(homonym)).toMatchObject({ missing: 'untrusted', detail: expect.stringContaining('another') })
    expect(await signedBy(await foreignCa.issueSigner(CLUB))).toEqual({ endpoint })

    const other = { ...holding, vault: memoryVault() }
    for (const [place, json] of holding.vault.records) other.vault.records.set(place, json)
    await (await askAsClub(other, { signer: homonym, routes: trusting })).open()
    await logErasureContact(other, holdersIn(await listLog(other))[1], 'mail')
    expect(holdersIn(await listLog(other))).toMatchObject([
      { identifies: true, lastErasure: { erasure: { way: 'mail' } } },
      { identifies: false, lastErasure: undefined },
    ])
  })

  test("is refused if it only quotes the party's certificate, or is not certified where the request named it", async () => {
    const jwks = { keys: [{ ...otherParty.publicJwk, x5c: club.chain.map(toBase64) }] }
    expect(await find({ signer: otherParty, jwks })).toMatchObject({ missing: 'untrusted' })
    const named = { ...verifier, registered: undefined, entityId }
    for (const [signer, found] of [
      [club, { endpoint }],
      [stranger, { missing: 'untrusted' }],
      [otherParty, { missing: 'untrusted' }],
    ]) {
      site.configuration = await statement({ signer })
      expect(await findErasureEndpoint(wallet, named)).toMatchObject(found)
    }
  })

  test('may be missing, name no endpoint, or be out of reach', async () => {
    expect(await find({}, 404)).toEqual({ missing: 'absent' })
    expect(await find({ metadata: {} })).toEqual({ missing: 'absent' })
    expect(await find({}, 503)).toMatchObject({ missing: 'unreachable' })
  })

  test('of an IT-Wallet party is self-signed, and comes from a certified domain', async () => {
    async function selfSigned(change) {
      const jwt = await statement({ signer: stranger, id: 'https://club.example', ...change })
      const online = intercepted(holding, { [`https://club.example${WELL_KNOWN}`]: () => new Response(jwt) })
      return findErasureEndpoint(online, { ...verifier, registered: undefined })
    }
    expect(await selfSigned()).toEqual({ endpoint })
    for (const change of [{ id: 'https://other.example' }, { jwks: { keys: [{ ...club.publicJwk, kid: 'one' }] } }]) {
      expect(await selfSigned(change)).toMatchObject({ missing: 'untrusted' })
    }
  })
})

describe('a request to the endpoint', () => {
  async function visit(outcome) {
    site.outcome = outcome
    const { url, entry } = await startErasure(wallet, await holder(), endpoint)
    const callback = new URL((await fetch(url, { redirect: 'manual' })).headers.get('location'))
    return { url, entry, query: callback.searchParams }
  }

  test('is logged first, with a callback that says nothing but a secret', async () => {
    const { url } = await visit('')
    expect([...new URL(url).searchParams]).toEqual([
      ['callback_url', expect.stringMatching(/\/wallet\/callback\?erasure=[\w-]{43}$/)],
    ])
    expect(await lastEntry(wallet)).toMatchObject({
      type: 'erasure',
      outcome: 'unfinished',
      party: { id: 'club-1' },
      erasure: { way: 'endpoint', claims: [{ claims: [{ path: ['family_name'] }, { path: ['given_name'] }] }] },
    })
  })

  test.each([
    ['bad_request', 'failed'],
    ['unauthorized', 'failed'],
    ['server_error', 'failed'],
    ['temporarily_unavailable', 'failed'],
    ['access_denied', 'declined'],
  ])('logs %s, but not its description', async (error, outcome) => {
    const { query } = await visit(`outcome=erased&error=${error}&error_description=No+Erika+here`)
    expect((await finishErasure(wallet, query)).description).toBe('No Erika here')
    expect(await lastEntry(wallet)).toMatchObject({ outcome, erasure: { error } })
    expect(JSON.stringify(await listLog(wallet))).not.toContain('Erika')
    expect((await holder()).identifies).toBe(true)
  })

  test.each(['', 'outcome=maybe', 'outcome=erased&error=unheard_of'])('stays open after "%s"', async (outcome) => {
    const { query, entry } = await visit(outcome)
    expect(await finishErasure(wallet, query)).toEqual({
      entry: { ...entry, erasure: { ...entry.erasure, returnedAt: expect.any(String) } },
    })
  })

  test('takes no callback that is forged or late', async () => {
    const { query, entry } = await visit('outcome=erased')
    const storedIds = (await wallet.vault.list('erasure-callbacks')).map(({ id }) => id)
    for (const erasure of ['', 'guess', entry.id, ...storedIds]) {
      expect(await finishErasure(wallet, new URLSearchParams({ erasure, outcome: 'erased' }))).toBeUndefined()
    }
    expect(await finishErasure({ ...wallet, now: () => new Date(Date.now() + 3_700_000) }, query)).toBeUndefined()
    expect((await lastEntry(wallet)).outcome).toBe('unfinished')
  })

  test('ends once, and clears the party although it asked for the name again', async () => {
    const { query } = await visit('outcome=erased')
    await showName()
    const results = await Promise.all([finishErasure(wallet, query), finishErasure(wallet, query)])
    expect(results.map((result) => result?.entry.outcome)).toEqual(['completed', undefined])
    expect(await holder()).toMatchObject({ identifies: false, claims: [] })
    await showName()
    expect((await holder()).identifies).toBe(true)
  })

  test('that is pending and then marked as erased covers the pseudonym that proved it, and no later one', async () => {
    const vault = memoryVault()
    const at = (minute) => ({ ...wallet, vault, now: () => new Date(Date.parse(shown.time) + minute * 60_000) })
    function signIn(minute, id) {
      const entry = { ...shown, id: `at-${minute}`, time: at(minute).now().toISOString(), presented: [] }
      return vault.write(logEntries.put({ ...entry, type: 'pseudonym_sign_in', pseudonym: { id } }))
    }
    await signIn(0, 'a')
    await signIn(1, 'b')
    const { url, entry } = await startErasure(at(2), await holder(at(2)), endpoint)
    const pending = new URL(`${new URL(url).searchParams.get('callback_url')}&outcome=pending`).searchParams
    await signIn(3, 'a')
    await finishErasure(at(4), pending)
    await signIn(24, 'b')
    // As when the callback is opened again from the browser's history.
    await finishErasure(at(25), pending)
    await noteAsErased(at(90), entry.id)
    expect(await holder(at(90))).toMatchObject({ pseudonyms: 1, erasedPseudonyms: ['a'] })
  })

  test('that never came back can be marked as erased, which covers its identification and nothing after the hour', async () => {
    const { query, entry } = await visit('')
    await showName()
    const hoursOn = (hours) => ({ ...wallet, now: () => new Date(Date.parse(entry.time) + hours * 3_600_000) })
    const later = { ...shown, id: 'later', time: hoursOn(2).now().toISOString() }
    await wallet.vault.write(logEntries.put(later))
    await noteAsErased(hoursOn(3), entry.id)
    expect(await logEntries.get(wallet.vault, entry.id)).toMatchObject({
      outcome: 'completed',
      erasure: { way: 'endpoint', notedByUser: true, answeredAt: hoursOn(1).now().toISOString() },
    })
    expect((await holder()).identifies).toBe(true)
    await wallet.vault.write(logEntries.delete(later.id))
    expect(await holder()).toMatchObject({ identifies: false, claims: [] })

    // The party's own word goes before the mark, and cannot be marked away.
    query.set('error', 'server_error')
    await finishErasure(wallet, query)
    await noteAsErased(wallet, entry.id)
    expect(await holder()).toMatchObject({ identifies: true, lastErasure: { outcome: 'failed' } })
  })
})

test('a wallet with nothing but its log asks nobody, takes the EU way, and exports', async () => {
  const revoked = intercepted({ ...holding, vault: memoryVault([logEntries.put(shown)]) })
  expect(await findErasureEndpoint(revoked, verifier)).toEqual({ missing: 'closed' })
  expect(support.map(({ way }) => way)).toEqual(['page', 'mail', 'phone'])
  await logErasureContact(revoked, await holder(revoked), 'mail')
  expect(await holder(revoked)).toMatchObject({ identifies: true, lastErasure: { erasure: { way: 'mail' } } })
  await noteAsErased(revoked, (await lastEntry(revoked)).id)
  expect((await holder(revoked)).identifies).toBe(false)
  const file = utf8((await exportWallet(revoked, PASSWORD))[0])
  expect(await importWallet({ ...holding, vault: memoryVault() }, file, PASSWORD)).toMatchObject({ added: 2 })
  expect(revoked.calls).toEqual([])
})

test('a report goes to the registered authority, with an excerpt that has no values', async () => {
  const { authority, domain, entry } = await prepareReport(wallet, shown.id)
  expect([domain, authority.contacts]).toEqual(['club.example', [{ way: 'mail', address: 'dpa@authority.example' }]])
  const excerpt = excerptOf({ ...entry, pseudonym: { id: 'p', alias: 'Knight' } })
  expect(JSON.parse(excerpt)).toMatchObject([
    { listOfClaimsPresented: [{ claims: [['family_name'], ['given_name']] }] },
  ])
  expect(excerpt).not.toMatch(/Erika|Mustermann|Knight/)
  await logReport(wallet, entry, 'mail', authority)
  expect(await lastEntry(wallet)).toMatchObject({ type: 'report', report: { about: shown.id, authority: 'Authority' } })
})

test('a new wallet gets the whole log, and offers the PID until it is back', async () => {
  const file = utf8((await exportWallet(wallet, PASSWORD))[0])
  const fresh = await activateNodeWallet(sharedServer().url)
  await importWallet(fresh, file, PASSWORD)
  expect(await listLog(fresh)).toEqual((await listLog(wallet)).map((entry) => ({ ...entry, imported: true })))
  expect(await listFormerCards(fresh)).toMatchObject([{ issuer: `${sharedServer().url}/issuer` }])
  await addPid(fresh)
  expect(await listFormerCards(fresh)).toEqual([])
})
