import { randomBytes, randomInt, randomUUID, scryptSync } from 'node:crypto'
import { expect, vi } from 'vitest'
import { enrolApp, newEmail, PASSWORD, portalClient } from '../../support/portal-client'
import { softAuthenticator } from '../../support/soft-authenticator'

export const NEW_PASSWORD = 'another good password'

/** A stored hash names its own cost, so this one makes signing in cheap. */
function cheapHash() {
  const salt = randomBytes(16)
  const hash = scryptSync(PASSWORD, salt, 32, { N: 16, r: 1, p: 1 })
  return `scrypt$4$1$1$${salt.toString('base64url')}$${hash.toString('base64url')}`
}

/** An account as sign-up leaves it, with a password and no second factor, but without the wait for a mail. */
export async function bareAccount(server, { role = 'person', email = newEmail() } = {}) {
  const [id, auditId] = [randomUUID(), randomUUID()]
  await server.sql(
    'INSERT INTO account (id, audit_id, email, role, password_hash, consented_at) VALUES ($1, $2, $3, $4, $5, $6)',
    [id, auditId, email, role, cheapHash(), role === 'person' ? new Date() : null],
  )
  return { id, auditId, email }
}

export async function withPasswordOnly(server, { email }, headers = {}) {
  const browser = portalClient(server.url, headers)
  await browser.must('sign-in', { email, password: PASSWORD })
  return browser
}

/** An account with an authenticator app, signed in. */
export async function newAccount(server, { headers, ...options } = {}) {
  const account = await bareAccount(server, options)
  const browser = await withPasswordOnly(server, account, headers)
  return { ...account, browser, ...(await enrolApp(browser)) }
}

export async function addPasskey(server, browser) {
  const passkey = softAuthenticator(server.url)
  const { options } = await browser.must('begin-passkey')
  await browser.must('add-passkey', { registration: passkey.register(options.challenge) })
  return passkey
}

/** Enrolment has used up the current code. */
export const nextCode = ({ app }) => app.generate({ timestamp: Date.now() + 30_000 })

export function wrongCode({ app }) {
  const right = [-1, 0, 1, 2].map((step) => app.generate({ timestamp: Date.now() + step * 30_000 }))
  return ['000000', '111111', '222222', '333333', '444444'].find((code) => !right.includes(code))
}

export const setFactorAge = (server, { id }, seconds) =>
  server.sql(
    'UPDATE account_session SET factor_at = now() - make_interval(secs => $2) WHERE account_id = $1 AND factor_at IS NOT NULL',
    [id, seconds],
  )

/** An action that needs a fresh second factor, by an account that a slow run may have let go stale. */
export async function actFreshly(server, account, name, input) {
  await setFactorAge(server, account, 0)
  return account.browser.act(name, input)
}

export const isSignedIn = async (browser) => (await browser.request('/portal/export')).status === 200

export const exportOf = async ({ browser }) => (await browser.request('/portal/export')).json()

export function copyOf(browser, headers = {}) {
  const copy = portalClient(browser.url, headers)
  for (const [name, value] of browser.cookies) copy.cookies.set(name, value)
  return copy
}

/** From the range that is set aside for documentation. It only ever appears in a header. */
export const newNetwork = () => ({
  'x-forwarded-for': `2001:db8:${randomInt(65536).toString(16)}:${randomInt(65536).toString(16)}::1`,
})

export const eventsOf = async (server, { id }) =>
  (await server.sql('SELECT type FROM account_event WHERE account_id = $1 ORDER BY id', [id])).map(({ type }) => type)

export const eventually = (check) => vi.waitFor(check, { timeout: 45_000, interval: 100 })

/** The subjects of all mail to an address, once what has been queued so far is delivered. */
export async function subjectsTo(server, to) {
  const ids = (await server.sql('SELECT id FROM platform_mail')).map(({ id }) => id)
  await eventually(async () =>
    expect(await server.sql('SELECT id FROM platform_mail WHERE id = ANY($1)', [ids])).toEqual([]),
  )
  const { messages } = await (await fetch(`${server.url}/mailbox/messages?${new URLSearchParams({ to })}`)).json()
  return messages.map(({ subject }) => subject)
}

export const atOnce = (count, run) => Promise.all(Array.from({ length: count }, (_, index) => run(index)))

/** How many answers had each error code; successes count as `ok`. */
export function tally(answers) {
  const counts = {}
  for (const { code, error } of answers) counts[code ?? error ?? 'ok'] = (counts[code ?? error ?? 'ok'] ?? 0) + 1
  return counts
}
