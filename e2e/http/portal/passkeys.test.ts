import { beforeAll, expect, test } from 'vitest'
import { newKey } from '../../support/backend-client'
import { sharedServer } from '../../support/shared-server'
import { FLAGS, softAuthenticator } from '../../support/soft-authenticator'
import {
  actFreshly,
  addPasskey,
  atOnce,
  bareAccount,
  isSignedIn,
  newAccount,
  tally,
  withPasswordOnly,
} from './accounts'

const server = sharedServer()
let account
let passkey

beforeAll(async () => {
  account = await newAccount(server)
  passkey = await addPasskey(server, account.browser)
})

async function challenged(who = account) {
  const browser = await withPasswordOnly(server, who)
  const { options } = await browser.must('challenge-passkey')
  return { browser, challenge: options.challenge, answer: (assertion) => browser.act('second-factor', { assertion }) }
}

const FAULTS = [
  ['made on another origin', { clientData: { origin: 'https://elsewhere.example' } }, /origin/],
  ['made for another RP ID', { rpId: 'elsewhere.example' }, /RP ID/],
  ['of another type', { clientData: { type: 'payment.get' } }, /type/],
  ['without user presence', { flags: FLAGS.verified }, /presen/],
  ['without user verification', { flags: FLAGS.present }, /verif/],
  ['signed by another key', { key: newKey().privateKey }, /signature/],
]

test('a passkey can be the first factor to enrol, and then finishes signing in', async () => {
  const newcomer = await bareAccount(server)
  const own = await addPasskey(server, await withPasswordOnly(server, newcomer))
  const { browser, challenge, answer } = await challenged(newcomer)
  expect(await answer(own.assert(challenge))).toEqual({ status: 200, stage: 'signed_in' })
  expect(await isSignedIn(browser)).toBe(true)
})

test.each(FAULTS)('an assertion %s is refused', async (_, changes) => {
  const { browser, challenge, answer } = await challenged()
  expect(await answer(passkey.assert(challenge, changes))).toMatchObject({ status: 400, code: 'passkey_refused' })
  expect(await isSignedIn(browser)).toBe(false)
})

test('an assertion for another session’s challenge is refused', async () => {
  const [mine, other] = await atOnce(2, () => challenged())
  expect((await mine.answer(passkey.assert(other.challenge))).code).toBe('passkey_refused')
  expect((await other.answer(passkey.assert(other.challenge))).status).toBe(200)
})

test('an assertion by another account’s passkey is refused', async () => {
  const foreign = await addPasskey(server, (await newAccount(server)).browser)
  const { challenge, answer } = await challenged()
  expect((await answer(foreign.assert(challenge))).code).toBe('passkey_refused')
})

test('an assertion works once, however often it is sent at once', async () => {
  const assertion = passkey.assert((await account.browser.must('challenge-passkey')).options.challenge)
  const answers = await atOnce(3, () => account.browser.act('second-factor', { assertion }))
  expect(tally(answers)).toEqual({ ok: 1, passkey_refused: 2 })
})

test('an assertion whose counter has not risen is refused', async () => {
  const owner = await newAccount(server)
  const counting = await addPasskey(server, owner.browser)
  const [first, second] = await atOnce(2, () => challenged(owner))
  expect((await first.answer(counting.assert(first.challenge, { counter: 5 }))).status).toBe(200)
  expect((await second.answer(counting.assert(second.challenge, { counter: 5 }))).code).toBe('passkey_refused')
})

test('an account without a passkey gets no challenge', async () => {
  expect((await (await newAccount(server)).browser.act('challenge-passkey')).code).toBe('no_passkey')
})

async function register(authenticator, changes, who = account) {
  const { options } = await actFreshly(server, who, 'begin-passkey')
  return who.browser.act('add-passkey', { registration: authenticator.register(options.challenge, changes) })
}

const refusedFor = (cause) => ({ status: 400, code: 'invalid_registration', detail: expect.stringMatching(cause) })

test.each(FAULTS)('a registration %s is refused', async (_, changes, cause) => {
  expect(await register(softAuthenticator(server.url), changes)).toMatchObject(refusedFor(cause))
})

test('a registration with a credential id longer than WebAuthn allows is refused', async () => {
  expect((await register(softAuthenticator(server.url, undefined, 1023))).status).toBe(200)
  expect(await register(softAuthenticator(server.url, undefined, 4000))).toMatchObject(refusedFor(/too long/))
})

test('a passkey cannot be registered for a second account', async () => {
  expect(await register(passkey, {}, await newAccount(server))).toMatchObject(refusedFor(/registered already/))
})

test('a challenge registers one passkey', async () => {
  const { options } = await actFreshly(server, account, 'begin-passkey')
  const answers = await atOnce(2, () =>
    account.browser.act('add-passkey', { registration: softAuthenticator(server.url).register(options.challenge) }),
  )
  expect(tally(answers)).toEqual({ ok: 1, passkey_refused: 1 })
})
