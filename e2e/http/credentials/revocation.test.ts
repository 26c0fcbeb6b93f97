import { setTimeout } from 'node:timers/promises'
import { afterAll, expect, test } from 'vitest'
import { setUpIssuer } from '@/e2e/support/foreign/set-up-issuer'
import { REVOKED } from '@/e2e/support/foreign/status-server'
import { activateNodeWallet, addPid, enterPin } from '@/e2e/support/node-wallet'
import { startServer } from '@/e2e/support/server'
import { addSource } from '@/e2e/support/source'
import { refillCard } from '@/lib/wallet/issuance/refill'
import { walletStanding } from '@/lib/wallet/lifecycle/standing'
import { changeRecord, recordId } from '../issuer/database'
import { expectSuccess, otherClient } from '../issuer/refusals'
import { actFreshly, eventually, newAccount } from '../portal/accounts'
import { entriesOf, hold, publishedAs, refusalOf } from './issuer'
import { checkedState, takeOffer } from './wallets'

// A server of its own: these revoke by person and by time.
const server = await startServer({
  env: { TESSERA_PID_PER_PERSON: 'one', TESSERA_STATUS_TTL: '1', TESSERA_RATE_LIMITS: 'off' },
})
afterAll(server.stop)
const { newWallet, withTokens } = setUpIssuer(server)
const [register, admin] = await Promise.all([
  addSource(server, '--pids-of', 'specimen'),
  newAccount(server, { role: 'admin' }),
])

const act = (name, input) => actFreshly(server, admin, name, { ...input, case_reference: 'T-1' })

/** Two batches in each format. */
async function withPid(card = 'no-address') {
  const wallet = await withTokens({ card })
  const batches = async () => [...(await entriesOf(wallet, 'pid_sd_jwt')), ...(await entriesOf(wallet, 'pid_mdoc'))]
  const first = await batches()
  await wallet.refresh()
  return Object.assign(wallet, { entries: [...first, ...(await batches())] })
}

async function withCard() {
  const wallet = await hold(await newWallet(), await register.offer())
  await wallet.refresh()
  wallet.entries.push(...(await entriesOf(wallet)))
  return wallet
}

async function expectRevoked(wallet, cause) {
  expect(await publishedAs(wallet.entries)).toBe('revoked')
  expect(refusalOf(await wallet.refresh())).toMatchObject({ status: 400, error: 'invalid_grant', cause })
}

const reported = (body) => (wallet) => register.event({ subject: wallet.offer?.subject ?? 'no-address', ...body })
const byStaff = (change) => (wallet) => act('change-credential', { id: recordId(wallet), change })

async function revokeKeys(wallet) {
  wallet.status.holder.value = REVOKED
  await eventually(async () => expect(await publishedAs(wallet.entries)).toBe('revoked'))
}

const CAUSES = [
  ['a compromised key', 'key_compromise', byStaff('key_compromise')],
  ["the user's request", 'user_request', (wallet) => wallet.postWithToken('holder-request', { request: 'revoke' })],
  ['an update', 'updated', reported({ event: 'updated' })],
  ['a withdrawal', 'withdrawn', reported({ event: 'revoked' })],
  ['a death', 'death', reported({ event: 'deceased' })],
  ['an order to the source', 'order', reported({ event: 'revoked', reason: 'order' })],
  ['an order to staff', 'order', byStaff('order')],
  ["the revocation of the wallet's keys", 'wallet_revoked', revokeKeys],
]

for (const [kind, issue] of [
  ['a PID', withPid],
  ['an attestation', withCard],
]) {
  test.each(CAUSES)(`%s reaches every copy and the seed credential of ${kind}`, async (_, cause, happen) => {
    const wallet = await issue()
    expect(await publishedAs(wallet.entries)).toBe('valid')
    await happen(wallet)
    await expectRevoked(wallet, cause)
  })
}

test('a revoked wallet loses its PID', async () => {
  const wallet = await withPid()
  wallet.status.instance.value = REVOKED
  await eventually(async () => expect(await publishedAs(wallet.entries)).toBe('revoked'))
  wallet.status.instance.value = 0
  await expectRevoked(wallet, 'wallet_revoked')
})

test('a record that comes to rest on an entry revoked long ago is revoked, though the list stays the same', async () => {
  const [early, late, bystander] = await Promise.all([withCard(), withCard(), withCard()])
  const { uri, idx } = early.status.holder
  const restOn = (wallet, index) =>
    server.sql(
      "INSERT INTO issuer_attestation_status (record_id, uri, idx, maintained_until) VALUES ($1, $2, $3, now() + interval '1 day')",
      [recordId(wallet), uri, index],
    )
  // One valid entry keeps the list followed, and one beyond its end must hide nothing.
  await restOn(bystander, 0)
  await restOn(bystander, 999)
  await revokeKeys(early)
  // Two more rounds, so that the list has been settled without the revoked record.
  await setTimeout(2500)
  await restOn(late, idx)
  await eventually(async () => expect(await publishedAs(late.entries)).toBe('revoked'))
  expect(await publishedAs(bystander.entries)).toBe('valid')
})

test('a suspension of all that a person has passes their PID by', async () => {
  const wallet = await withPid()
  expect(await register.event({ subject: 'no-address', event: 'suspended' })).toEqual({ affected: 0 })
  expect((await byStaff('suspend')(wallet)).code).toBe('wrong_state')
  expect(await publishedAs(wallet.entries)).toBe('valid')
})

test('a breach reaches the PIDs identified there in its time, and nothing else', async () => {
  const held = await Promise.all([withPid('minor'), withPid('one-name'), withPid('diacritics'), withPid(), withCard()])
  const [before, during, after, elsewhere, card] = held
  for (const [index, day] of [1, 2, 4, 2, 2].entries())
    await changeRecord(server, held[index], `created_at = '2025-03-0${day}T12:00Z'`)
  await changeRecord(server, elsewhere, "identity_source = 'other'")

  const breach = {
    cause: 'identity_breach',
    identity_source: 'specimen',
    from: '2025-03-02T00:00:00Z',
    until: '2025-03-03T00:00:00Z',
  }
  expect((await act('preview-incident', breach)).credentials).toBe(1)
  expect((await act('revoke-for-incident', breach)).credentials).toBe(1)
  await expectRevoked(during, 'identity_breach')
  expect(await publishedAs([before, after, elsewhere, card].flatMap(({ entries }) => entries))).toBe('valid')
})

test('a stolen signing key reaches whatever got copies in its time', async () => {
  const [hit, spared] = await Promise.all([withCard(), withCard()])
  await changeRecord(server, hit, "first_issued_at = '2024-01-01'")
  await act('revoke-for-incident', {
    cause: 'key_compromise',
    from: '2024-05-01T00:00:00Z',
    until: '2024-06-01T00:00:00Z',
  })
  await expectRevoked(hit, 'key_compromise')
  expect(await publishedAs(spared.entries)).toBe('valid')
})

test("a PID on a new wallet revokes the last wallet's, but not a namesake's", async () => {
  const namesake = await withPid()
  await changeRecord(server, namesake, "person_digest = 'another person with the same name'")
  const [old, latest] = [await withPid(), await withPid()]
  await expectRevoked(old, 'new_wallet')
  expect(await publishedAs([...namesake.entries, ...latest.entries])).toBe('valid')
})

test('the same wallet identifying again, and a wallet of another provider, revoke nothing', async () => {
  const wallet = await withPid()
  await wallet.push({ form: { scope: 'pid_mdoc' } })
  await wallet.identify()
  expectSuccess(await wallet.redeem())

  const other = await newWallet()
  await other.push(otherClient)
  const page = other.page('identify', { client_id: 'other' })
  const { headers } = await fetch(page, {
    method: 'POST',
    body: new URLSearchParams({ card: 'no-address', pin: '123456' }),
    redirect: 'manual',
  })
  other.code = new URL(headers.get('location')).searchParams.get('code')
  expectSuccess(await other.redeem(otherClient))
  expect(await publishedAs(wallet.entries)).toBe('valid')
})

test('of three wallets that identify at once, one keeps its PID', async () => {
  const wallets = await Promise.all([1, 2, 3].map(() => withTokens({ card: 'unknown-birthday' })))
  const answers = await Promise.all(wallets.map((wallet) => wallet.refresh()))
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 400, 400])
})

test('our wallet stays Valid through a refill, and is Operational once another has the PID', async () => {
  const [old, latest] = await Promise.all([activateNodeWallet(server.url), activateNodeWallet(server.url)])
  const [pid, card] = [await addPid(old), await takeOffer(old, await register.offer())]
  await refillCard(old, pid.id, enterPin)
  expect([await checkedState(old, pid), (await walletStanding(old)).state]).toEqual(['valid', 'valid'])

  await addPid(latest)
  expect([await checkedState(old, pid), await checkedState(old, card)]).toEqual(['revoked', 'valid'])
  expect([(await walletStanding(old)).state, (await walletStanding(latest)).state]).toEqual(['operational', 'valid'])
})
