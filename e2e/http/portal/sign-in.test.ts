import { expect, test } from 'vitest'
import { mailTo, newEmail, PASSWORD, portalClient } from '../../support/portal-client'
import { sharedServer } from '../../support/shared-server'
import {
  atOnce,
  bareAccount,
  copyOf,
  isSignedIn,
  NEW_PASSWORD,
  newAccount,
  newNetwork,
  nextCode,
  tally,
  withPasswordOnly,
} from './accounts'

const server = sharedServer()

const tryPassword = (email, password, network = newNetwork()) =>
  portalClient(server.url, network).act('sign-in', { email, password })
const guess = (email, network) => tryPassword(email, 'not the password', network)

test('signing in takes the password and then a second factor', async () => {
  const account = await newAccount(server)
  const browser = portalClient(server.url)
  const answer = await browser.act('sign-in', { email: ` ${account.email.toUpperCase()} `, password: PASSWORD })
  expect(answer).toEqual({ status: 200, stage: 'needs_second_factor' })
  expect(await isSignedIn(browser)).toBe(false)
  await browser.must('second-factor', { code: nextCode(account) })
  expect(await isSignedIn(browser)).toBe(true)
})

test('a cookie copied after the password does not follow through the second factor', async () => {
  const account = await newAccount(server)
  const browser = await withPasswordOnly(server, account)
  const copy = copyOf(browser)
  await browser.must('second-factor', { code: nextCode(account) })
  expect((await copy.act('second-factor', { code: account.recoveryCodes[0] })).code).toBe('sign_in_needed')
})

test('a wrong password and an unknown address get the same answer', async () => {
  const known = await guess((await bareAccount(server)).email)
  expect(known).toMatchObject({ status: 400, code: 'wrong_password' })
  expect(await guess(newEmail())).toEqual(known)
})

test.each([
  ['with', async () => (await bareAccount(server)).email],
  ['without', newEmail],
])('of twelve guesses at once from one network, an address %s an account has exactly five checked', async (_, make) => {
  const [email, network] = [await make(), newNetwork()]
  expect(tally(await atOnce(12, () => guess(email, network)))).toEqual({ wrong_password: 5, too_many_attempts: 7 })
  const stopped = await tryPassword(email, PASSWORD, network)
  expect(stopped).toMatchObject({ status: 429, code: 'too_many_attempts' })
  expect(stopped.retry_after).toBeGreaterThan(800)
})

test('right passwords use up no attempts', async () => {
  const [{ email }, network] = [await bareAccount(server), newNetwork()]
  await atOnce(4, () => guess(email, network))
  for (const _ of [1, 2, 3]) expect((await tryPassword(email, PASSWORD, network)).status).toBe(200)
})

test('a stranger’s guesses do not stop the owner on another network', async () => {
  const [{ email }, network] = [await bareAccount(server), newNetwork()]
  expect(tally(await atOnce(60, () => guess(email, network)))).toEqual({ wrong_password: 5, too_many_attempts: 55 })
  expect((await tryPassword(email, PASSWORD)).status).toBe(200)
})

test('a client cannot name its own network', async () => {
  const [{ email }, network] = [await bareAccount(server), newNetwork()]
  const claims = (index) => ({
    'x-forwarded-for': `192.0.2.${index}, ${network['x-forwarded-for']}`,
    'x-tessera-client-address': `192.0.2.${index}`,
  })
  expect(tally(await atOnce(7, (index) => guess(email, claims(index))))).toEqual({
    wrong_password: 5,
    too_many_attempts: 2,
  })
})

async function besiegedAccount() {
  const account = await newAccount(server)
  expect(tally(await atOnce(53, () => guess(account.email)))).toEqual({ wrong_password: 50, too_many_attempts: 3 })
  return account
}

test('after fifty guesses from many networks only a browser that has signed in to that account gets in', async () => {
  const { email, browser } = await besiegedAccount()
  const input = { email, password: PASSWORD }
  expect((await (await newAccount(server)).browser.act('sign-in', input, newNetwork())).code).toBe('too_many_attempts')
  await browser.must('sign-out')
  expect((await browser.act('sign-in', input)).stage).toBe('needs_second_factor')
})

test('after fifty guesses from many networks a reset link still lets the owner in', async () => {
  const account = await besiegedAccount()
  const browser = portalClient(server.url)
  await browser.must('request-reset', { email: account.email })
  const [, token] = /#token=(\S+)/.exec((await mailTo(server.url, account.email, /new Tessera password/)).text)
  await browser.must('redeem-password-link', { token, password: NEW_PASSWORD })
  await browser.must('second-factor', { code: nextCode(account) })
  expect((await tryPassword(account.email, NEW_PASSWORD)).status).toBe(200)
})
