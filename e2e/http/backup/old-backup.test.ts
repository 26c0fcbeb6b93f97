import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { decodeJwt } from 'jose'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { verifyStatusListJwt } from '@/lib/formats/status-list/verify-status-list'
import { readCertificates } from '@/lib/formats/x509/pem'
import { refillCard } from '@/lib/wallet/issuance/refill'
import { checkProvider } from '@/lib/wallet/lifecycle/check-provider'
import { walletStanding } from '@/lib/wallet/lifecycle/standing'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { activatedClient } from '../../support/backend-client'
import { removeDataDir, temporaryFolder } from '../../support/installation'
import { activateNodeWallet, addPid, enterPin } from '../../support/node-wallet'
import { signIn } from '../../support/portal-client'
import { addRelyingParty, sdJwtQuery } from '../../support/relying-party'
import { startServer } from '../../support/server'
import { addSource, LIBRARY_CARD } from '../../support/source'
import { runCli } from '../../support/tessera-process'
import { checkedState, takeOffer } from '../credentials/wallets'
import { actFreshly, isSignedIn, newAccount, withPasswordOnly } from '../portal/accounts'
import { prove } from '../provider/node-wallets'
import { standingOf, statusesOf, walletInUse } from '../provider/wallets'
import { storedCard, walletWithPid } from '../wallet/harness'
import { mustRun } from './harness'

// One installation is backed up while it serves, and goes on for a while. The backup is then restored twice: over its
// database, and into an empty folder as after the loss of the machine.

const CALL = ['issuer-keys', {}]
const folder = temporaryFolder()
const file = join(folder, 'old.backup')
const env = { TESSERA_STATUS_TTL: '1', TESSERA_RATE_LIMITS: 'off' }

let server, bank, source, untouched, refilled, member, card, cardEntry, locked, lost, purged, person
let offer, request, spentCall, appCode, newcomer, editionBefore
/** The status lists from which an index has been handed out, in any life of the installation. */
const listsInUse = new Set()

const edition = async () =>
  decodeJwt(await (await fetch(`${server.url}/trust/issuers.jwt`)).text()).LoTE.ListAndSchemeInformation
    .LoTESequenceNumber

async function statusOfCard({ uri, idx }) {
  const anchors = readCertificates(await (await fetch(`${server.url}/trust/issuers.pem`)).text())
  return (await verifyStatusListJwt(await (await fetch(uri)).text(), { anchors, uri, now: new Date() })).statusAt(idx)
}

async function noteListsInUse() {
  const rows = await server.sql('SELECT DISTINCT owner, number FROM platform_status_entry')
  for (const { owner, number } of rows) listsInUse.add(`${owner}/${number}`)
}

async function walletOfNewAccount() {
  const account = await newAccount(server)
  return Object.assign(await walletInUse(server, account), { account })
}

async function liveUntilBackup() {
  bank = await addRelyingParty(server)
  source = await addSource(server)
  untouched = await walletWithPid(server)
  refilled = await walletWithPid(server)
  member = await activateNodeWallet(server.url)
  card = await source.offer()
  await takeOffer(member, card)
  cardEntry = (await storedCard(member)).holdings[0].status
  locked = await activatedClient(server.url)
  lost = await walletOfNewAccount()
  purged = await walletOfNewAccount()
  person = await newAccount(server)
  offer = await source.offer({ by_reference: true })
  request = await bank.ask(sdJwtQuery(['family_name']))
}

async function liveOn() {
  await actFreshly(server, lost.account, 'revoke-wallet', { id: lost.instanceId, reason: 'lost' })
  const { email } = purged.account
  expect(await actFreshly(server, purged.account, 'purge-account', { email })).toMatchObject({ status: 200 })
  await source.event({ subject: card.subject, credential_configuration_id: LIBRARY_CARD, event: 'revoked' })
  for (let tries = 0; tries < 3; tries++) await locked.withWrongPin(...CALL)

  await takeOffer(member, offer)
  await present(untouched, await openRequest(untouched, request.request_url), enterPin)
  spentCall = await locked.proofs('check-in', {})
  expect((await locked.post('check-in', spentCall)).status).toBe(200)

  await refillCard(refilled, (await storedCard(refilled)).id, enterPin)
  newcomer = await activateNodeWallet(server.url)
  // So that a list is opened of which the backup knows nothing.
  await server.sql("UPDATE platform_status_list SET drawn = size / 2 WHERE owner = 'issuer'")
  await walletWithPid(server)
  editionBefore = await edition()
  await noteListsInUse()

  appCode = person.app.generate({ timestamp: Date.now() + 30_000 })
  await (await withPasswordOnly(server, person)).must('second-factor', { code: appCode })
}

async function restoreInto(dataDir, ...options) {
  await server.stop()
  const settings = { ...server.env, TESSERA_DATA_DIR: join(folder, dataDir) }
  const result = await mustRun({ cli: (...args) => runCli(settings, ...args) }, 'restore', file, ...options)
  server = await startServer({ env: settings, dataDir: settings.TESSERA_DATA_DIR })
  return result
}

beforeAll(async () => {
  server = await startServer({ env, dataDir: join(folder, 'first') })
  await liveUntilBackup()
  await mustRun(server, 'backup', file)
  await liveOn()
}, 240_000)

afterAll(async () => {
  await server?.stop()
  for (const name of ['first', 'second']) removeDataDir(join(folder, name))
  rmSync(folder, { recursive: true })
})

function whateverIsKnown() {
  test('no code, nonce, offer or request is accepted a second time', async () => {
    const browser = await withPasswordOnly(server, person)
    // On a slow machine the code may have run out by itself.
    expect((await browser.act('second-factor', { code: appCode })).code).toMatch(/^(code_used|wrong_code)$/)
    expect(await locked.post('check-in', spentCall)).toMatchObject({ status: 440, error: 'session_expired' })
    expect((await fetch(new URL(offer.offer_url).searchParams.get('credential_offer_uri'))).status).toBe(404)
    expect((await bank.read(request.id)).status).toBe('expired')
  })

  test('a wallet from before shows its PID to a Relying Party from before', async () => {
    expect((await prove(untouched, bank)).credentials.pid[0].claims).toEqual({ family_name: 'Mustermann' })
  })

  test('sessions have ended, and people can sign in again', async () => {
    expect(await isSignedIn(person.browser)).toBe(false)
    expect(await isSignedIn(await signIn(person))).toBe(true)
  })

  test('new indices come from lists that have never been drawn from', async () => {
    const placesTaken = () => server.sql("SELECT owner || '/' || number AS list, idx FROM platform_status_entry")
    const before = new Set((await placesTaken()).map((place) => JSON.stringify(place)))
    const wallet = await activateNodeWallet(server.url, {}, await newAccount(server))
    await addPid(wallet)
    expect((await prove(wallet, await addRelyingParty(server))).status).toBe('verified')

    const added = (await placesTaken()).filter((place) => !before.has(JSON.stringify(place)))
    const lists = [...new Set(added.map(({ list }) => list))].sort()
    expect(lists.map((list) => list.split('/')[0])).toEqual(['issuer', 'provider', 'registry'])
    expect(lists.filter((list) => listsInUse.has(list))).toEqual([])
    await noteListsInUse()
  })

  test('a trusted list has a higher number than any before', async () => {
    const number = await edition()
    expect(number).toBeGreaterThan(editionBefore)
    editionBefore = number
  })
}

describe('restored over the database that went on', () => {
  beforeAll(async () => {
    expect(await restoreInto('first', '--replace')).toMatchObject({ kept_revocations: true })
  })

  whateverIsKnown()

  test('a wallet that was revoked or purged since stays revoked, at the signer and on the list', async () => {
    for (const wallet of [lost, purged]) {
      expect(await standingOf(wallet)).toBe('instance_revoked')
      expect(await statusesOf(server, wallet.entries)).toEqual(Array(4).fill('revoked'))
      expect(await server.sql('SELECT 1 FROM signer_account WHERE id = $1', [wallet.signerId])).toEqual([])
    }
    expect(await lost.asDevice('check-in', {})).toMatchObject({ reason: 'lost' })
  })

  test('a credential that was revoked since stays revoked', async () => {
    expect(await statusOfCard(cardEntry)).toBe('revoked')
  })

  test('a PIN that was locked since stays locked', async () => {
    expect(await locked.withPin(...CALL)).toMatchObject({ error: 'pin_locked' })
  })
})

describe('restored into an empty folder', () => {
  beforeAll(async () => {
    const result = await restoreInto('second')
    expect(result).toMatchObject({ kept_revocations: false, stderr: expect.stringContaining('is undone') })
  })

  whateverIsKnown()

  test('revocations and purges since are undone, and can be repeated', async () => {
    expect([await standingOf(lost), await standingOf(purged)]).toEqual(['ok', 'ok'])
    expect(await statusesOf(server, lost.entries)).toEqual(Array(4).fill('valid'))
    expect(await statusOfCard(cardEntry)).toBe('valid')

    const browser = await signIn(lost.account)
    await browser.must('revoke-wallet', { id: lost.instanceId, reason: 'lost' })
    expect(await statusesOf(server, lost.entries)).toEqual(Array(4).fill('revoked'))
  })

  test('a PIN has the tries that it had at the backup', async () => {
    expect(await locked.withWrongPin(...CALL)).toMatchObject({ error: 'wrong_pin', tries_left: 2 })
  })

  test('a wallet that was activated since reads as revoked, and so can be set up anew', async () => {
    await checkProvider(newcomer)
    expect((await walletStanding(newcomer)).state).toBe('installed')
  })

  test('copies that were issued since read as revoked, and their holder can get a new PID', async () => {
    expect(await checkedState(refilled, await storedCard(refilled))).toBe('revoked')
    await addPid(refilled)
    expect((await prove(refilled, bank)).status).toBe('verified')
  })
})
