import { TOTP } from 'otpauth'
import { describe, expect, test } from 'vitest'
import { sharedServer } from '../../support/shared-server'
import {
  addPasskey,
  atOnce,
  bareAccount,
  eventsOf,
  isSignedIn,
  newAccount,
  nextCode,
  tally,
  withPasswordOnly,
  wrongCode,
} from './accounts'

const server = sharedServer()

const enter = async (account, code) => (await withPasswordOnly(server, account)).act('second-factor', { code })

async function enterAtOnce(account, code) {
  const browsers = []
  while (browsers.length < 4) browsers.push(await withPasswordOnly(server, account))
  return tally(await Promise.all(browsers.map((browser) => browser.act('second-factor', { code }))))
}

const factorIds = async ({ id }) =>
  (await server.sql('SELECT id FROM account_factor WHERE account_id = $1', [id])).map((row) => row.id)

describe('an app code', () => {
  test('works once, however many browsers send it at once', async () => {
    const account = await newAccount(server)
    expect(await enterAtOnce(account, nextCode(account))).toEqual({ ok: 1, code_used: 3 })
  })

  test('does not work after a later one', async () => {
    const account = await newAccount(server)
    await server.sql('UPDATE account_factor SET counter = 0 WHERE account_id = $1', [account.id])
    const earlier = account.app.generate()
    expect((await enter(account, nextCode(account))).status).toBe(200)
    expect((await enter(account, earlier)).code).toBe('code_used')
  })

  test('from two minutes ahead is wrong', async () => {
    const account = await newAccount(server)
    expect((await enter(account, account.app.generate({ timestamp: Date.now() + 120_000 }))).code).toBe('wrong_code')
  })

  test('can be guessed five times, after which a recovery code still works', async () => {
    const account = await newAccount(server)
    const browser = await withPasswordOnly(server, account)
    const answers = await atOnce(9, () => browser.act('second-factor', { code: wrongCode(account) }))
    expect(tally(answers)).toEqual({ wrong_code: 5, too_many_attempts: 4 })
    expect((await enter(account, nextCode(account))).code).toBe('too_many_attempts')
    expect((await enter(account, account.recoveryCodes[0])).status).toBe(200)
    expect((await eventsOf(server, account)).filter((type) => type === 'second_factor_failed')).toHaveLength(5)
  })
})

describe('a recovery code', () => {
  test('works once, however many browsers send it at once', async () => {
    const account = await newAccount(server)
    expect(await enterAtOnce(account, account.recoveryCodes[0])).toEqual({ ok: 1, wrong_code: 3 })
    expect(await eventsOf(server, account)).toContain('recovery_code_used')
  })

  test('works for its own account only, in capitals and with spaces too', async () => {
    const [account, other] = await atOnce(2, () => newAccount(server))
    const typed = account.recoveryCodes[0].toUpperCase().replaceAll('-', ' ')
    expect((await enter(other, typed)).code).toBe('wrong_code')
    expect((await enter(account, typed)).status).toBe(200)
  })

  test('ends when new ones are made', async () => {
    const account = await newAccount(server)
    const { recovery_codes } = await account.browser.must('renew-recovery-codes')
    expect((await enter(account, account.recoveryCodes[0])).code).toBe('wrong_code')
    expect((await enter(account, recovery_codes[0])).status).toBe(200)
  })
})

describe('enrolment', () => {
  test('keeps its secret over a reload, shows the current code in demo mode, and refuses a wrong one', async () => {
    const browser = await withPasswordOnly(server, await bareAccount(server))
    const { secret } = await browser.must('begin-app')
    const again = await browser.must('begin-app')
    expect(again.secret).toBe(secret)
    expect((await browser.act('add-app', { code: wrongCode({ app: new TOTP({ secret }) }) })).code).toBe('wrong_code')
    expect((await browser.act('add-app', { code: again.current_code })).stage).toBe('signed_in')
  })

  test('stores neither the secret nor a recovery code in the clear', async () => {
    const { id, app, recoveryCodes } = await newAccount(server)
    const rows = await server.sql(
      'SELECT * FROM account_factor JOIN account_recovery_code USING (account_id) WHERE account_id = $1',
      [id],
    )
    expect(rows).toHaveLength(10)
    for (const secret of [app.secret.base32, recoveryCodes[0], recoveryCodes[0].replaceAll('-', '')]) {
      expect(JSON.stringify(rows)).not.toContain(secret)
    }
  })

  test('succeeds in only one of the browsers that know the password', async () => {
    const account = await bareAccount(server)
    const browsers = await atOnce(3, () => withPasswordOnly(server, account))
    const begun = await Promise.all(browsers.map((browser) => browser.must('begin-app')))
    const answers = await atOnce(3, (index) => browsers[index].act('add-app', { code: begun[index].current_code }))
    expect(tally(answers)).toEqual({ ok: 1, sign_in_needed: 2 })
    expect(await factorIds(account)).toHaveLength(1)
    expect((await Promise.all(browsers.map(isSignedIn))).filter(Boolean)).toHaveLength(1)
  })
})

describe('removing factors', () => {
  test('ends their codes, and the password alone cannot enrol anew', async () => {
    const account = await newAccount(server)
    await account.browser.must('remove-factors', { ids: await factorIds(account) })
    expect((await enter(account, nextCode(account))).code).toBe('wrong_code')
    expect((await (await withPasswordOnly(server, account)).act('begin-app')).code).toBe('sign_in_needed')
    expect((await enter(account, account.recoveryCodes[0])).status).toBe(200)
  })

  test('leaves the last one when no recovery code is left, also when two go at once', async () => {
    const account = await newAccount(server)
    await addPasskey(server, account.browser)
    await server.sql('DELETE FROM account_recovery_code WHERE account_id = $1', [account.id])
    const ids = await factorIds(account)
    const answers = await Promise.all(ids.map((id) => account.browser.act('remove-factors', { ids: [id] })))
    expect(tally(answers)).toEqual({ ok: 1, last_factor: 1 })
    expect(await factorIds(account)).toHaveLength(1)
  })
})
