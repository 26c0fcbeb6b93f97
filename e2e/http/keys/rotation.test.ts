import { decodeJwt, decodeProtectedHeader } from 'jose'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { activatedClient } from '@/e2e/support/backend-client'
import { openHostedPage } from '@/e2e/support/hosted-page'
import { activateNodeWallet, addPid, enterPin, settingsFor } from '@/e2e/support/node-wallet'
import { addRelyingParty, mdocQuery, sdJwtQuery } from '@/e2e/support/relying-party'
import { startServer } from '@/e2e/support/server'
import { createSoftHsm } from '@/e2e/support/softhsm'
import { addSource, DRIVING_LICENCE, LIBRARY_CARD, MEMBER } from '@/e2e/support/source'
import { KEPT_INSIDE, objectsIn } from '@/e2e/support/token-store'
import { toBase64 } from '@/lib/formats/bytes'
import { readCertificates } from '@/lib/formats/x509/pem'
import { validateChain } from '@/lib/formats/x509/validate-chain'
import { copies } from '@/lib/wallet/cards/card'
import { refillCard } from '@/lib/wallet/issuance/refill'
import { checkProvider } from '@/lib/wallet/lifecycle/check-provider'
import { walletStanding } from '@/lib/wallet/lifecycle/standing'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { checkedState, prove, takeOffer } from '../credentials/wallets'
import { agree, locationOf, plainBrowser } from '../erasure/harness'
import { eventually, isSignedIn, newAccount } from '../portal/accounts'
import { revokeAsLost } from '../provider/node-wallets'

// One installation on a token, in use before, while and after every key of it is replaced. The tests run in order.

const hsm = createSoftHsm()
const server = await startServer({
  env: { ...hsm.env, TESSERA_STATUS_TTL: '1', TESSERA_RATE_LIMITS: 'off', TESSERA_PID_PER_PERSON: 'one' },
})
afterAll(() => server.stop().then(hsm.remove))

const SD_JWT = sdJwtQuery(['family_name'])
const MDOC = mdocQuery('family_name')
const textAt = async (path) => (await fetch(new URL(path, server.url))).text()
const anchorsOf = async (file) => readCertificates(await textAt(`/trust/${file}.pem`))
const signerOf = (jwt) => decodeProtectedHeader(jwt.split('~')[0]).x5c[0]
const statusOfProof = async ({ credentials }) => (await prove(wallet, bank, credentials)).status
const checkPin = (client) => client.withPin('signer/pin', { new_pin_key: client.pin.jwk })

async function keys(...args) {
  const { code, stdout, stderr } = await server.cli('keys', ...args)
  if (code !== 0) throw new Error(stderr)
  return JSON.parse(stdout)
}

async function anSdJwt() {
  const held = (await copies.list(wallet.vault)).filter(({ credential }) => credential.includes('~'))
  const claimsOf = ({ credential }) => decodeJwt(credential.split('~')[0])
  const copy = held.find((copy) => claimsOf(copy).vct === 'urn:eudi:pid:1')
  return { signer: signerOf(copy.credential), list: claimsOf(copy).status.status_list.uri }
}

async function customerNumber() {
  const browser = plainBrowser()
  const started = await browser.send(`${server.url}/shop/start`, { form: { check: 'identity', format: '' } })
  const { redirectUri } = await agree(wallet, (await openHostedPage(locationOf(started))).thisDevice)
  await browser.send(redirectUri)
  return /Customer number (\w+)/.exec((await browser.page(`${server.url}/shop/account`)).text)[1]
}

const update = ({ subject }) =>
  library.event({ subject, event: 'updated', credential_configuration_id: LIBRARY_CARD, claims: MEMBER })

let [account, bank, library, wallet, pid, client, before] = []

beforeAll(async () => {
  account = await newAccount(server)
  bank = await addRelyingParty(server)
  library = await addSource(server)
  client = await activatedClient(server.url, { account: await newAccount(server) })
  wallet = await activateNodeWallet(server.url, {}, account)
  pid = await addPid(wallet)
  const membership = await library.offer()
  before = {
    membership,
    card: await takeOffer(wallet, membership),
    updated: await library.offer(),
    offerWithCode: await library.offer({ tx_code: '424242' }),
    customer: await customerNumber(),
    sdJwt: await anSdJwt(),
    keys: await keys('list'),
    shopKeys: await server.sql('SELECT digest FROM verifier_api_key WHERE relying_party_id <> $1', [bank.id]),
  }
  await update(before.updated)
}, 240_000)

test('every key is in the token, which gives none of them out', async () => {
  const rows = await server.sql("SELECT encode(substring(reference FOR 16), 'hex') AS id FROM platform_key")
  const objects = await objectsIn(hsm)
  expect(before.keys.map(({ key }) => key)).toEqual(
    expect.arrayContaining(['registry/issuers-ca', 'issuer/data', 'issuer/request-decryption', 'signer/wrapping']),
  )
  expect(objects.map(({ id }) => id).sort()).toEqual(rows.map(({ id }) => id).sort())
  expect(objects).toMatchObject(rows.map(() => KEPT_INSIDE))
})

test('a prepared CA and list signer are published, and not yet used', async () => {
  expect(await keys('rotate', 'registry/issuers-ca', 'registry/trusted-lists', '--prepare')).toMatchObject(
    ['in use', 'prepared', 'in use', 'prepared'].map((state) => ({ state })),
  )
  await eventually(async () =>
    expect([await anchorsOf('issuers'), await anchorsOf('list-signer')]).toMatchObject([{ length: 2 }, { length: 2 }]),
  )
  const listSigners = (await anchorsOf('list-signer')).map(toBase64)
  expect(signerOf(await textAt('/trust/issuers.jwt'))).toBe(listSigners[0])
  // As the wallet's page does when it is next opened.
  wallet.settings = { ...wallet.settings, listSigners }
})

test('every key is replaced, and a right PIN is right at each moment of it', async () => {
  before.request = await bank.ask(SD_JWT)
  before.metadata = await textAt('/.well-known/openid-credential-issuer/issuer')
  let isOver = false
  const rotating = keys('rotate', '--all').finally(() => {
    isOver = true
  })
  const statuses = new Set()
  while (!isOver) statuses.add((await checkPin(client)).status)
  const inUse = (await rotating).filter(({ state }) => state === 'in use')

  expect(statuses).toEqual(new Set([200]))
  const own = before.keys.filter(({ key }) => !key.startsWith('verifier/relying-party/'))
  expect(inUse).toMatchObject(own.map(({ key }) => ({ key, version: 2, store: 'pkcs11' })))
}, 180_000)

describe('afterwards', () => {
  test('a request that was open is answered with an old credential, whose handle still signs', async () => {
    await present(wallet, await openRequest(wallet, before.request.request_url), enterPin)
    expect((await bank.read(before.request.id)).status).toBe('verified')
    expect(await statusOfProof(MDOC)).toBe('verified')
  })

  test('the PIN digest has moved to the new key, and a wrong PIN is still wrong', async () => {
    expect(await server.sql("SELECT DISTINCT split_part(pin_digest, '.', 1) AS version FROM signer_account")).toEqual([
      { version: '2' },
    ])
    expect(await client.withWrongPin('signer/pin', { new_pin_key: client.pin.jwk })).toMatchObject({ tries_left: 2 })
  })

  test('the portal session lasts, and the shop knows its customer under a new API key', async () => {
    expect(await isSignedIn(account.browser)).toBe(true)
    expect(await customerNumber()).toBe(before.customer)
    const shopKeys = await server.sql('SELECT digest FROM verifier_api_key WHERE relying_party_id <> $1', [bank.id])
    expect(shopKeys).toHaveLength(1)
    expect(shopKeys).not.toEqual(before.shopKeys)
  })

  test('the old seed credential gets copies under the new key and CA, even with the old metadata', async () => {
    const withOldMetadata = (url, init) =>
      url.includes('openid-credential-issuer') ? Response.json(JSON.parse(before.metadata)) : fetch(url, init)
    await refillCard({ ...wallet, fetch: async (...args) => withOldMetadata(...args) }, pid.id, enterPin)
    const [oldCa, newCa] = await anchorsOf('issuers')
    const chain = [new Uint8Array(Buffer.from((await anSdJwt()).signer, 'base64'))]
    await expect(validateChain(chain, [newCa], new Date())).resolves.toBeDefined()
    await expect(validateChain(chain, [oldCa], new Date())).rejects.toMatchObject({ code: 'untrusted_chain' })
    expect([await statusOfProof(SD_JWT), await statusOfProof(MDOC)]).toEqual(['verified', 'verified'])
  })

  test('old copies and new ones each have a status list that their own key signs', async () => {
    const lists = [before.sdJwt, await anSdJwt()]
    expect(lists[1].signer).not.toBe(lists[0].signer)
    for (const { list, signer } of lists) expect(signerOf(await textAt(list))).toBe(signer)
  })

  test('a source still reaches what it issued, and an old offer and a repeated update are known', async () => {
    await library.event({ subject: before.membership.subject, event: 'revoked' })
    expect(await checkedState(wallet, before.card)).toBe('revoked')
    expect(await update(before.updated)).toEqual({ affected: 0 })
    const card = await takeOffer(wallet, before.offerWithCode, { askTxCode: async () => '424242' })
    expect(await checkedState(wallet, card)).toBe('valid')
  })

  test('nothing new needs an old CA, or the old list signer', async () => {
    const lists = ['issuers', 'wallet-providers', 'relying-parties', 'registrars']
    await server.sql(
      'DELETE FROM platform_trust_anchor WHERE list = ANY ($1) AND certificate IN (SELECT certificate FROM platform_key WHERE version = 1)',
      [lists],
    )
    for (const list of lists) await eventually(async () => expect(await anchorsOf(list)).toHaveLength(1))
    wallet.settings = await settingsFor(server.url)

    await refillCard(wallet, pid.id, enterPin)
    expect(await statusOfProof(SD_JWT)).toBe('verified')
    const licence = await takeOffer(wallet, await library.offer({ credential_configuration_id: DRIVING_LICENCE }))
    expect(await checkedState(wallet, licence)).toBe('valid')
  })

  test("a Relying Party's key is replaced by its name", async () => {
    const key = `verifier/relying-party/${bank.id}`
    expect(await keys('rotate', key)).toMatchObject([{ key, version: 2, state: 'in use' }])
    await eventually(async () => expect(await statusOfProof(MDOC)).toBe('verified'))
  })

  test('the same person on a new wallet ends the PID on the old one', async () => {
    await addPid(await activateNodeWallet(server.url, {}, await newAccount(server)))
    expect(await checkedState(wallet, pid)).toBe('revoked')
  })

  test("a wallet that pinned the provider's old CA still learns that it is revoked", async () => {
    await revokeAsLost(server, account, wallet)
    await checkProvider(wallet)
    expect(await walletStanding(wallet)).toMatchObject({ revocation: { reason: 'lost' } })
  })
})

test.each([
  [['rotate', 'issuer/data', 'issuer/nothing'], 'There is no key "issuer/nothing"'],
  [['rotate'], 'Usage:'],
  [['rotate', 'issuer/data', '--all'], 'Usage:'],
])('keys %j is refused, and changes nothing', async (args, message) => {
  expect(await server.cli('keys', ...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) })
  expect(await server.sql('SELECT purpose FROM platform_key WHERE version > 2')).toEqual([])
})
