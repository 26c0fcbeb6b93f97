import { expect, test } from 'vitest'
import { enrolApp, newEmail, PASSWORD, portalClient } from '../../support/portal-client'
import { sharedServer } from '../../support/shared-server'
import { bareAccount, exportOf, isSignedIn, newAccount, subjectsTo } from './accounts'

const server = sharedServer()
const stranger = () => portalClient(server.url)

const redeem = (link, browser = stranger()) =>
  browser.act('redeem-password-link', { token: link.trim().split('#token=')[1], password: PASSWORD })

const auditOf = (email) =>
  server.sql('SELECT action, actor FROM account_audit_entry JOIN account ON audit_id = subject WHERE email = $1', [
    email,
  ])

test.concurrent('`staff add` prints a link that enrols once, and no reset stands in for it', async () => {
  const [email, browser] = [newEmail(), stranger()]
  const { stdout: link } = await server.cli('staff', 'add', email, '--role', 'support')
  expect(link).toMatch(new RegExp(`^${server.url}/portal/enrol#token=[\\w-]{43}\n$`))
  await stranger().must('request-reset', { email })
  expect(await subjectsTo(server, email)).toEqual([])

  expect((await redeem(link, browser)).stage).toBe('needs_enrolment')
  expect((await redeem(link)).code).toBe('link_expired')
  await enrolApp(browser)
  expect((await exportOf({ browser })).account).toMatchObject({ email, role: 'support' })
  expect((await stranger().act('sign-in', { email, password: PASSWORD })).stage).toBe('needs_second_factor')
  expect(await auditOf(email)).toEqual([{ action: 'staff_invited', actor: null }])
})

test.concurrent('`staff add` for someone on the staff takes away their sessions, password and factors', async () => {
  const { email, browser } = await newAccount(server, { role: 'support' })
  const { stdout: link } = await server.cli('staff', 'add', email)
  expect(await isSignedIn(browser)).toBe(false)
  expect((await stranger().act('sign-in', { email, password: PASSWORD })).code).toBe('wrong_password')
  expect((await redeem(link)).stage).toBe('needs_enrolment')
})

test.concurrent('`staff add` does not promote a person’s account', async () => {
  const { code, stdout, stderr } = await server.cli('staff', 'add', (await bareAccount(server)).email)
  expect(code).not.toBe(0)
  expect([stdout, stderr]).toEqual(['', expect.stringContaining("is a person's account")])
})

test.concurrent('`staff list` names staff and no one else', async () => {
  const [admin, person] = [await bareAccount(server, { role: 'admin' }), await bareAccount(server)]
  const { stdout } = await server.cli('staff', 'list')
  expect(JSON.parse(stdout)).toContainEqual({ email: admin.email, role: 'admin', enrolled_at: null })
  expect(stdout).not.toContain(person.email)
})

test.concurrent('`staff remove` ends the role and its sessions', async () => {
  const { email, browser } = await newAccount(server, { role: 'admin' })
  expect(JSON.parse((await server.cli('staff', 'remove', email)).stdout)).toEqual({ email, role: 'person' })
  expect(await isSignedIn(browser)).toBe(false)
  expect(await auditOf(email)).toEqual([{ action: 'staff_removed', actor: null }])
})
