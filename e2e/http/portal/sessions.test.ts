import { expect, test } from 'vitest'
import { PASSWORD, portalClient, signIn } from '../../support/portal-client'
import { sharedServer } from '../../support/shared-server'
import { copyOf, isSignedIn, newAccount, nextCode, setFactorAge, withPasswordOnly } from './accounts'

const server = sharedServer()

const age = ({ id }, column, interval) =>
  server.sql(`UPDATE account_session SET ${column} = ${column} - $2::interval WHERE account_id = $1`, [id, interval])

test('the session cookie is hidden from scripts and from other sites’ posts', async () => {
  const { email } = await newAccount(server)
  const response = await portalClient(server.url).request('/portal/actions/sign-in', {
    method: 'POST',
    headers: { origin: server.url, 'content-type': 'application/json' },
    body: JSON.stringify({ email, password: PASSWORD }),
  })
  const cookie = response.headers.getSetCookie().find((line) => line.includes('session-token'))
  expect(cookie).toMatch(/; HttpOnly/i)
  expect(cookie).toMatch(/; SameSite=Lax/i)
})

test('a copied cookie is dead after signing out', async () => {
  const { browser } = await newAccount(server)
  const copy = copyOf(browser)
  expect(await isSignedIn(copy)).toBe(true)
  await browser.must('sign-out')
  expect(await isSignedIn(copy)).toBe(false)
})

test('an altered cookie is no session', async () => {
  const { browser } = await newAccount(server)
  for (const [name, value] of browser.cookies) {
    if (name.includes('session-token')) browser.cookies.set(name, `${value.slice(0, -10)}AAAAAAAAAA`)
  }
  expect((await browser.act('end-other-sessions')).code).toBe('sign_in_needed')
})

test('one session can be ended from another', async () => {
  const account = await newAccount(server)
  const [{ id }] = await server.sql('SELECT id FROM account_session WHERE account_id = $1', [account.id])
  const other = await signIn(account)
  await other.must('end-session', { id })
  expect([await isSignedIn(account.browser), await isSignedIn(other)]).toEqual([false, true])
})

test('ending the other sessions spares those that are halfway, so that it cannot stop a sign-in', async () => {
  const account = await newAccount(server)
  const [other, halfway] = [await signIn(account), await withPasswordOnly(server, account)]
  await account.browser.must('end-other-sessions')
  expect([await isSignedIn(account.browser), await isSignedIn(other)]).toEqual([true, false])
  expect((await halfway.act('second-factor', { code: nextCode(account) })).status).toBe(200)
})

test('a session ends after thirty idle minutes, counted from its last use', async () => {
  const account = await newAccount(server)
  for (const [idle, lives] of [
    ['29 minutes', true],
    ['29 minutes', true],
    ['31 minutes', false],
  ]) {
    await age(account, 'last_seen_at', idle)
    expect(await isSignedIn(account.browser)).toBe(lives)
  }
})

test('a session ends after eight hours, however much it is used', async () => {
  const account = await newAccount(server)
  await age(account, 'expires_at', '7 hours 55 minutes')
  expect(await isSignedIn(account.browser)).toBe(true)
  await age(account, 'expires_at', '5 minutes')
  expect(await isSignedIn(account.browser)).toBe(false)
})

test('the password waits twenty minutes for its second factor', async () => {
  const account = await newAccount(server)
  const halfway = await withPasswordOnly(server, account)
  await age(account, 'expires_at', '20 minutes')
  expect((await halfway.act('second-factor', { code: nextCode(account) })).code).toBe('sign_in_needed')
})

test('a second factor is fresh for two minutes, and again once it is repeated', async () => {
  const account = await newAccount(server)
  await setFactorAge(server, account, 121)
  expect((await account.browser.act('renew-recovery-codes')).code).toBe('fresh_factor_needed')
  await account.browser.must('second-factor', { code: nextCode(account) })
  expect((await account.browser.act('renew-recovery-codes')).status).toBe(200)
})

test.each([
  ['another site', 'https://elsewhere.example'],
  ['a sibling host', server.url.replace('localhost', 'wallet.localhost')],
  ['a sandboxed frame', 'null'],
  ['nowhere', undefined],
])('an action sent from %s is refused and does nothing', async (_, origin) => {
  const { browser } = await newAccount(server)
  const headers = { 'content-type': 'application/json', ...(origin && { origin }) }
  const response = await browser.request('/portal/actions/sign-out', { method: 'POST', headers, body: '{}' })
  expect(await response.json()).toMatchObject({ status: 403, code: 'wrong_origin' })
  expect(await isSignedIn(browser)).toBe(true)
})
