import { beforeEach, expect, test, vi } from 'vitest'
import { enterPin } from '@/e2e/support/node-wallet'
import { sharedServer } from '@/e2e/support/shared-server'
import { randomToken } from '@/lib/formats/bytes'
import { signatures } from '@/lib/protocol/wallet-backend/calls'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { refillCard, topUpCards } from '@/lib/wallet/issuance/refill'
import { pinWasWrong } from '@/lib/wallet/pin/pin-state'
import { present } from '@/lib/wallet/presentation/present'
import { pinAccess } from '@/lib/wallet/provider/pin-access'
import {
  copiesLeft,
  editCard,
  intercepted,
  lastEntry,
  refusal,
  storedCard,
  unreachable,
  walletWithPid,
} from './harness'
import { askAsClub } from './test-verifier'

const wallet = await walletWithPid(sharedServer())
const { id, seed } = await storedCard(wallet)
const PAST = '2020-01-01T00:00:00.000Z'

const editSdJwts = (change) => editCard(wallet, ({ holdings }) => Object.assign(holdings[0], change))
const setSeed = (seed) => editCard(wallet, (card) => Object.assign(card, { seed }))
const forgetPinSession = () => wallet.vault.write(pinWasWrong(3))
const batchHandle = async () => (await storedCard(wallet)).holdings[0].batchHandle
const signWith = (handle) =>
  pinAccess(wallet, enterPin).withPin(signatures, () => ({ hashes: [{ handle, hash: randomToken() }] }))

beforeEach(() => setSeed(seed))

test.each([
  ['used up', { copyIds: [] }],
  ['expired', { validUntil: PAST }],
])('copies that are %s are replaced before presenting, for one PIN entry', async (_, change) => {
  await editSdJwts(change)
  await forgetPinSession()
  const askPin = vi.fn(enterPin)
  const asked = await askAsClub(wallet)

  await present(asked.wallet, await asked.open(), askPin)

  expect([askPin.mock.calls.length, asked.received.length, await copiesLeft(wallet)]).toEqual([1, 1, [9, 10]])
  expect(asked.wallet.callsTo('/par')).toEqual([])
})

test('a refill that brings other values than were agreed to sends nothing', async () => {
  await editSdJwts({ copyIds: [], claims: { family_name: 'Gabler' } })
  const asked = await askAsClub(wallet)
  await expect(present(asked.wallet, await asked.open(), enterPin)).rejects.toMatchObject({ code: 'card_changed' })
  expect(asked.received).toEqual([])
})

test("the old batch's keys end at the signer, once the new batch is stored", async () => {
  const old = await batchHandle()
  const storedAtRelease = []
  const release = async (_, pass) => {
    storedAtRelease.push(await batchHandle())
    return pass()
  }
  await refillCard(intercepted(wallet, { '/signer/releases': release }), id, enterPin)

  expect(storedAtRelease).toEqual([await batchHandle()])
  await expect(signWith(old)).rejects.toMatchObject(refusal('service_failed', 'invalid_handle'))
  expect(await lastEntry(wallet)).toMatchObject({ type: 'refill', outcome: 'completed', copies: 20 })
})

test('a refill that fails leaves the card as it was, and its keys alive', async () => {
  const before = await storedCard(wallet)
  const cut = intercepted(wallet, { '/issuer/credential': unreachable })
  await expect(refillCard(cut, id, enterPin)).rejects.toMatchObject({ code: 'offline', party: 'issuer' })
  expect(await storedCard(wallet)).toEqual(before)
  expect((await signWith(await batchHandle())).signatures).toHaveLength(1)
})

test('keys that could not be released are released with the next batch', async () => {
  const old = await batchHandle()
  await refillCard(intercepted(wallet, { '/signer/releases': unreachable }), id, enterPin)
  expect((await signWith(old)).signatures).toHaveLength(1)
  await refillCard(wallet, id, enterPin)
  await expect(signWith(old)).rejects.toMatchObject(refusal('service_failed', 'invalid_handle'))
})

test('a seed credential that the issuer refuses is dropped, and the copies stay', async () => {
  await setSeed({ refreshToken: `${seed.refreshToken.slice(0, -8)}AAAAAAAA` })
  const before = await copiesLeft(wallet)
  await expect(refillCard(wallet, id, enterPin)).rejects.toMatchObject(refusal('seed_refused', 'invalid_grant'))
  expect([(await listCards(wallet))[0].canRefill, await copiesLeft(wallet)]).toEqual([false, before])
})

test('topping up gives up rather than ask for the PIN, and keeps the seed credential', async () => {
  await editSdJwts({ copyIds: [] })
  await forgetPinSession()
  await topUpCards(wallet)
  expect(await listCards(wallet)).toMatchObject([{ canRefill: true, formats: [{ copiesLeft: 0 }, {}] }])
})

test.each([
  ['no seed credential', undefined],
  ['an expired seed credential', { ...seed, expiresAt: PAST }],
])('with no copy left and %s, the wallet says so', async (_, useless) => {
  await editSdJwts({ copyIds: [] })
  await setSeed(useless)
  await expect((await askAsClub(wallet)).open()).rejects.toMatchObject({ code: 'no_copies_left' })
})
