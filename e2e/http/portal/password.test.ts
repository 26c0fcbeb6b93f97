import { describe, expect, test } from 'vitest'
import { mailTo, newEmail, PASSWORD, portalClient, signIn } from '../../support/portal-client'
import { sharedServer } from '../../support/shared-server'
import {
  atOnce,
  bareAccount,
  copyOf,
  isSignedIn,
  NEW_PASSWORD,
  newAccount,
  nextCode,
  subjectsTo,
  tally,
} from './accounts'

const server = sharedServer()
const stranger = () => portalClient(server.url)

const opens = async ({ email }, password) => (await stranger().act('sign-in', { email, password })).status === 200
const redeem = (token, browser = stranger()) => browser.act('redeem-password-link', { token, password: NEW_PASSWORD })

async function resetToken({ email }) {
  await stranger().must('request-reset', { email })
  return /#token=(\S+)/.exec((await mailTo(server.url, email, /new Tessera password/)).text)[1]
}

describe.concurrent('a reset', () => {
  test('changes nothing before the second factor', async () => {
    const [account, browser] = [await newAccount(server), stranger()]
    expect((await redeem(await resetToken(account), browser)).stage).toBe('needs_second_factor')
    expect((await browser.act('begin-app')).code).toBe('sign_in_needed')
    expect([await isSignedIn(browser), await isSignedIn(account.browser)]).toEqual([false, true])
    expect([await opens(account, NEW_PASSWORD), await opens(account, PASSWORD)]).toEqual([false, true])
  })

  test('after the second factor replaces the password, ends the other sessions and tells the owner', async () => {
    const [account, browser] = [await newAccount(server), stranger()]
    await redeem(await resetToken(account), browser)
    await browser.must('second-factor', { code: nextCode(account) })
    expect([await isSignedIn(browser), await isSignedIn(copyOf(account.browser))]).toEqual([true, false])
    expect([await opens(account, NEW_PASSWORD), await opens(account, PASSWORD)]).toEqual([true, false])
    expect(await subjectsTo(server, account.email)).toContain('Your Tessera password was changed')
  })

  test('begun by someone else is not finished by the owner’s own sign-in', async () => {
    const account = await newAccount(server)
    await redeem(await resetToken(account))
    await signIn(account)
    expect(await opens(account, PASSWORD)).toBe(true)
  })

  test('link works once, however often it is sent at once', async () => {
    const token = await resetToken(await bareAccount(server))
    expect(tally(await atOnce(2, () => redeem(token)))).toEqual({ ok: 1, link_expired: 1 })
  })

  test('link ends after an hour', async () => {
    const account = await bareAccount(server)
    const token = await resetToken(account)
    await server.sql(
      "UPDATE account_password_link SET expires_at = expires_at - interval '1 hour' WHERE account_id = $1",
      [account.id],
    )
    expect((await redeem(token)).code).toBe('link_expired')
  })

  test('answers alike with and without an account, also when its five mails are used up', async () => {
    const [known, unknown] = [(await bareAccount(server)).email, newEmail()]
    const answers = await atOnce(14, (index) => stranger().act('request-reset', { email: index % 2 ? known : unknown }))
    expect(answers).toEqual(Array(14).fill({ status: 200 }))
    expect(await subjectsTo(server, known)).toHaveLength(5)
    expect(await subjectsTo(server, unknown)).toEqual([])
  })
})

describe.concurrent('changing the password', () => {
  test('needs the current one', async () => {
    const account = await newAccount(server)
    const answer = await account.browser.act('change-password', { current: 'wrong', password: NEW_PASSWORD })
    expect(answer).toMatchObject({ status: 400, code: 'wrong_password', field: 'current' })
    expect(await opens(account, PASSWORD)).toBe(true)
  })

  test('ends the old one, the other sessions and any reset link', async () => {
    const account = await newAccount(server)
    const [other, token] = [await signIn(account), await resetToken(account)]
    await account.browser.must('change-password', { current: PASSWORD, password: NEW_PASSWORD })
    expect([await isSignedIn(account.browser), await isSignedIn(other)]).toEqual([true, false])
    expect(await opens(account, PASSWORD)).toBe(false)
    expect((await redeem(token)).code).toBe('link_expired')
  })

  test('in two sessions at once succeeds in the one that stays', async () => {
    const account = await newAccount(server)
    const browsers = [account.browser, await signIn(account)]
    const answers = await atOnce(2, (index) =>
      browsers[index].act('change-password', { current: PASSWORD, password: `${NEW_PASSWORD} ${index}` }),
    )
    const succeeded = answers.map(({ status }) => status === 200)
    expect(succeeded.filter(Boolean)).toHaveLength(1)
    expect(await Promise.all(browsers.map(isSignedIn))).toEqual(succeeded)
  })
})
