import { randomUUID } from 'node:crypto'
import { beforeAll, expect, test } from 'vitest'
import { newEmail, PASSWORD, portalClient } from '../../support/portal-client'
import { sharedServer } from '../../support/shared-server'
import { softAuthenticator } from '../../support/soft-authenticator'
import { actFreshly, bareAccount, newAccount, setFactorAge } from './accounts'

const server = sharedServer()
let admin

beforeAll(async () => {
  admin = await newAccount(server, { role: 'admin' })
})

const GARBAGE = [
  'a\u0000b',
  'a\ud800',
  'x'.repeat(100_000),
  "'; --",
  1e308,
  null,
  ['a'],
  JSON.parse('{"__proto__":{"gt":""}}'),
]

const id = randomUUID()
const passkey = softAuthenticator(server.url)
const conditions = { model: id, platform: 'None', browser: 'None', belowVersion: '1', unlockMethod: 'passkey' }

/** Well-formed inputs that change nothing of note. Passwords are weak, so that no time goes into hashing. */
const INPUTS = {
  'sign-up': { email: newEmail(), password: 'aaaa', consent: true },
  'verify-email': { ticket: 'ticket', code: '123456' },
  'redeem-password-link': { token: 'token', password: 'aaaa' },
  'request-reset': { email: newEmail() },
  'second-factor': { code: 'code', assertion: passkey.assert('challenge') },
  'add-app': { code: '123456' },
  'add-passkey': { registration: passkey.register('challenge') },
  'remove-factors': { ids: [id] },
  'change-password': { current: 'current', password: 'aaaa' },
  'end-session': { id },
  'link-wallet': { code_challenge: 'A'.repeat(43), consent: true },
  'revoke-wallet': { id, reason: 'lost' },
  'purge-account': { email: 'email' },
  'staff-revoke-wallet': { id, reason: 'security', case_reference: 'case' },
  'lift-bar': { account_id: id, case_reference: 'case' },
  'preview-rule': conditions,
  'add-rule': { name: 'name', ...conditions },
  'remove-rule': { id },
  'revoke-by-rule': { id, case_reference: 'case' },
}

const spoilt = (input) => Object.keys(input).flatMap((field) => GARBAGE.map((value) => ({ ...input, [field]: value })))

async function faultsOf(name, inputs) {
  const answers = await Promise.all(inputs.map((input) => admin.browser.act(name, input)))
  const failed = inputs.filter((_, index) => ![200, 400, 404, 409, 429].includes(answers[index].status))
  return failed.map((input) => JSON.stringify(input).slice(0, 200))
}

test.each(Object.entries(INPUTS))('%s takes garbage in any field without a fault', async (name, input) => {
  await setFactorAge(server, admin, 0)
  expect(await faultsOf(name, [...spoilt(input), ...GARBAGE])).toEqual([])
})

test('sign-in takes garbage in any field without a fault', async () => {
  const { email } = await bareAccount(server)
  expect(await faultsOf('sign-in', spoilt({ email, password: 'wrong' }))).toEqual([])
})

test('a passkey ceremony with the right challenge and garbage in its other parts is refused', async () => {
  const { options } = await actFreshly(server, admin, 'begin-passkey')
  const registration = passkey.register(options.challenge)
  const broken = { ...registration, response: { ...registration.response, attestationObject: 'AAAA' } }
  expect((await admin.browser.act('add-passkey', { registration: broken })).code).toBe('invalid_registration')
  const assertion = { ...passkey.assert(options.challenge), id: 'A'.repeat(100_000) }
  expect((await admin.browser.act('second-factor', { assertion })).code).toBe('passkey_refused')
})

test.each([
  ['is no JSON', 'application/json', '{', 400],
  ['is a form', 'application/x-www-form-urlencoded', 'email=a', 400],
  ['is not UTF-8', 'application/json', Buffer.of(0xff, 0xfe), 400],
  ['is deeply nested', 'application/json', `{"email":${'['.repeat(50_000)}${']'.repeat(50_000)}}`, 400],
  ['is too large', 'application/json', `"${'x'.repeat(600_000)}"`, 413],
])('a body that %s is refused', async (_, type, body, status) => {
  const headers = { origin: server.url, 'content-type': type }
  const response = await admin.browser.request('/portal/actions/sign-in', { method: 'POST', headers, body })
  expect(await response.json()).toMatchObject({ status, code: 'invalid_request' })
})

test.each(['unknown', '__proto__', 'constructor', '%00'])('there is no action named %s', async (name) => {
  expect(await admin.browser.act(name)).toMatchObject({ status: 404, code: 'not_found' })
})

test.each([
  ['session cookie', { cookie: 'authjs.session-token=%00%ff' }],
  ['known-browser cookie', { cookie: 'tessera_browser=1.%00.' }],
  ['forwarded host', { 'x-forwarded-host': 'not a host' }],
  ['forwarded protocol', { 'x-forwarded-proto': 'https, http' }],
  ['user agent', { 'user-agent': `\u00ff/${'9'.repeat(3000)} (` }],
])('a malformed %s does not stop a sign-in', async (_, headers) => {
  const { email } = await bareAccount(server)
  const browser = portalClient(server.url)
  expect((await browser.act('sign-in', { email, password: PASSWORD }, headers)).status).toBe(200)
  expect((await browser.act('sign-out')).status).toBe(200)
})
