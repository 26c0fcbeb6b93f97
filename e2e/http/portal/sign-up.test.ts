import { expect, test } from 'vitest'
import { ACCOUNT_CONSENT_VERSION } from '@/lib/protocol/portal'
import { mailTo, newEmail, PASSWORD, portalClient, signUp } from '../../support/portal-client'
import { sharedServer } from '../../support/shared-server'
import { atOnce, bareAccount, isSignedIn, NEW_PASSWORD, subjectsTo, tally } from './accounts'

const server = sharedServer()
const stranger = () => portalClient(server.url)
const accountsOf = (email) => server.sql('SELECT * FROM account WHERE email = $1', [email])

async function begin(email = newEmail()) {
  const browser = stranger()
  const { ticket } = await browser.must('sign-up', { email, password: PASSWORD, consent: true })
  const [code] = /\d{6}/.exec((await mailTo(server.url, email, /code/)).subject)
  const verify = (typed = code) => browser.act('verify-email', { ticket, code: typed })
  return { email, browser, verify, otherCode: code === '000000' ? '111111' : '000000' }
}

test.concurrent('signing up records the consent, stores a scrypt hash and gives ten recovery codes', async () => {
  const { email, browser, recoveryCodes } = await signUp(server.url)
  expect(await isSignedIn(browser)).toBe(true)
  expect(new Set(recoveryCodes).size).toBe(10)
  expect(await accountsOf(email)).toMatchObject([
    {
      role: 'person',
      consent_version: ACCOUNT_CONSENT_VERSION,
      consented_at: expect.any(Date),
      password_hash: expect.stringMatching(/^scrypt\$15\$8\$3\$[\w-]{22}\$[\w-]{43}$/),
    },
  ])
})

test.concurrent('the code makes the account, once, and does not sign in without a second factor', async () => {
  const { email, browser, verify } = await begin()
  expect(await accountsOf(email)).toEqual([])
  expect(tally(await atOnce(3, () => verify()))).toEqual({ ok: 1, sign_up_expired: 2 })
  expect(await accountsOf(email)).toHaveLength(1)
  expect(await isSignedIn(browser)).toBe(false)
})

test.concurrent('a code has five tries, however many come at once', async () => {
  const { verify, otherCode } = await begin()
  expect(tally(await atOnce(9, () => verify(otherCode)))).toEqual({ wrong_code: 5, sign_up_expired: 4 })
  expect((await verify()).code).toBe('sign_up_expired')
})

test.concurrent('a code ends after thirty minutes', async () => {
  const { email, verify } = await begin()
  await server.sql("UPDATE account_sign_up SET created_at = now() - interval '31 minutes' WHERE email = $1", [email])
  expect((await verify()).code).toBe('sign_up_expired')
})

test.concurrent('an address that has an account gets the same answers, and a mail without a code', async () => {
  const { email } = await bareAccount(server)
  const before = await accountsOf(email)
  const answers = async (address) => {
    const browser = stranger()
    const { ticket, ...answer } = await browser.act('sign-up', {
      email: address,
      password: NEW_PASSWORD,
      consent: true,
    })
    return [ticket.length, answer, await browser.act('verify-email', { ticket, code: '000000' }), browser.cookies.size]
  }
  expect(await answers(email)).toEqual(await answers(newEmail()))
  expect(await subjectsTo(server, email)).toEqual(['You already have a Tessera account'])
  expect(await accountsOf(email)).toEqual(before)
})

test.concurrent('a network gets five sign-up mails an hour for an address, and its owner elsewhere goes on', async () => {
  const input = { email: newEmail(), password: PASSWORD, consent: true }
  const from = (network) => stranger().act('sign-up', input, { 'x-forwarded-for': network })
  expect(tally(await atOnce(7, () => from('192.0.2.1')))).toEqual({ ok: 5, too_many_attempts: 2 })
  expect((await from('192.0.2.2')).status).toBe(200)
})

const email = newEmail()

test.each([
  ['without consent', { consent: false }, 'invalid_request', 'consent'],
  ['without an address', { email: 'nobody' }, 'invalid_request', 'email'],
  ['with a short password', { password: 'elevenchars' }, 'weak_password', 'password'],
  ['with the address as password', { password: email }, 'weak_password', 'password'],
])('a sign-up %s is refused', async (_, change, code, field) => {
  const answer = await stranger().act('sign-up', { email, password: PASSWORD, consent: true, ...change })
  expect(answer).toMatchObject({ status: 400, code, field })
})
