import pg from 'pg'
import { expect, test } from 'vitest'
import { activatedClient } from '../../support/backend-client'
import { mailTo, newEmail, portalClient, signIn } from '../../support/portal-client'
import { sharedServer } from '../../support/shared-server'
import {
  actFreshly,
  atOnce,
  eventually,
  isSignedIn,
  NEW_PASSWORD,
  newAccount,
  nextCode,
  tally,
  withPasswordOnly,
  wrongCode,
} from './accounts'

const server = sharedServer()

test('wrong app codes from the phone’s session do not stop the owner’s sign-in', async () => {
  const account = await newAccount(server)
  const guesses = await atOnce(7, () => account.browser.act('second-factor', { code: wrongCode(account) }))
  expect(tally(guesses)).toEqual({ wrong_code: 5, too_many_attempts: 2 })
  const laptop = await withPasswordOnly(server, account)
  expect((await laptop.act('second-factor', { code: nextCode(account) })).status).toBe(200)
})

test('whoever reads the mail gets ten guesses at the app code, and the password’s holder keeps theirs', async () => {
  const account = await newAccount(server)
  const thief = portalClient(server.url)
  await thief.must('request-reset', { email: account.email })
  const [, token] = /#token=(\S+)/.exec((await mailTo(server.url, account.email, /new Tessera password/)).text)
  await thief.must('redeem-password-link', { token, password: NEW_PASSWORD })

  const guesses = await atOnce(12, () => thief.act('second-factor', { code: wrongCode(account) }))
  expect(tally(guesses)).toEqual({ wrong_code: 10, too_many_attempts: 2 })
  expect(guesses.find(({ retry_after }) => retry_after).retry_after).toBeGreaterThan(29 * 86_400)
  expect(
    (await (await withPasswordOnly(server, account)).act('second-factor', { code: nextCode(account) })).status,
  ).toBe(200)
})

test('new recovery codes are announced by mail', async () => {
  const account = await newAccount(server)
  await actFreshly(server, account, 'renew-recovery-codes')
  expect((await mailTo(server.url, account.email, /way you sign in/)).text).toContain('If that was not you')
})

test('a request that waited for the account while its session was ended changes nothing', async () => {
  const account = await newAccount(server)
  const owner = new pg.Client(server.databaseUrl)
  await owner.connect()
  await owner.query('BEGIN')
  await owner.query('SELECT 1 FROM account WHERE id = $1 FOR NO KEY UPDATE', [account.id])

  const waiting = actFreshly(server, account, 'renew-recovery-codes')
  const blocked = 'SELECT 1 FROM pg_stat_activity WHERE $1 = ANY (pg_blocking_pids(pid))'
  await eventually(async () => expect(await server.sql(blocked, [owner.processID])).toHaveLength(1))
  await owner.query('DELETE FROM account_session WHERE account_id = $1', [account.id])
  await owner.query('COMMIT')
  await owner.end()

  expect((await waiting).code).toBe('sign_in_needed')
  expect(await isSignedIn(await signIn(account))).toBe(true)
})

test('revocation by support signs the phone out, and a barred account cannot purge its bar away', async () => {
  const [account, support] = await Promise.all([newAccount(server), newAccount(server, { role: 'support' })])
  const { instanceId: id } = await activatedClient(server.url, { account })
  await actFreshly(server, support, 'staff-revoke-wallet', { id, reason: 'order', case_reference: 'C-1' })
  expect(await isSignedIn(account.browser)).toBe(false)
  expect((await (await signIn(account)).act('purge-account', { email: account.email })).code).toBe('account_barred')
})

test('former staff can be invited again', async () => {
  const email = newEmail()
  await server.cli('staff', 'add', email)
  await server.cli('staff', 'remove', email)
  expect((await server.cli('staff', 'add', email)).stdout).toContain('/portal/enrol#token=')
})
