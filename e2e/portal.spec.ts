import { readFile } from 'node:fs/promises'
import type { Page } from '@playwright/test'
import { activatedClient } from './support/backend-client'
import {
  addAuthenticator,
  alertOn,
  announces,
  card,
  createAccountAndLink,
  enrolApp,
  enterPassword,
  enterRecoveryCode,
  fillSignUp,
  follow,
  letFactorGoStale,
  openSignedIn,
  type PortalAccount,
  press,
  saveRecoveryCodes,
  shows,
  signIn,
  signInAndLink,
} from './support/browser/portal'
import { expect, test } from './support/browser/portal-fixtures'
import { startSmtpServer } from './support/browser/portal-smtp'
import { WalletPage } from './support/browser/wallet-page'
import { mailTo, newEmail, PASSWORD, signUp } from './support/portal-client'
import { startServer } from './support/server'

const NEW_PASSWORD = 'another long enough password'

/** A newcomer's whole way: the wallet, a new account at the portal, and back. */
async function activate(phone: Page, walletOrigin: string): Promise<{ wallet: WalletPage; account: PortalAccount }> {
  const wallet = await WalletPage.on(phone, walletOrigin)
  await wallet.visit()
  await wallet.press('Set up your wallet')
  const account = await createAccountAndLink(phone)
  await wallet.finishSetUp()
  await wallet.shows('Your cards')
  return { wallet, account }
}

/** The provider's list may be cached for a second, so the wallet is prompted to ask until that has passed. */
async function learnsOfRevocation(wallet: WalletPage): Promise<void> {
  await wallet.visit()
  await wallet.unlock()
  await expect(async () => {
    await wallet.page.evaluate(() => dispatchEvent(new Event('online')))
    await expect(wallet.page.getByText('were deleted from this device')).toBeVisible({ timeout: 2000 })
  }).toPass({ timeout: 20_000 })
  await wallet.hasState('Installed')
}

test('a stolen phone is dead within a minute, from a laptop and with a recovery code', async ({
  phone,
  laptop,
  server,
  walletOrigin,
}) => {
  test.slow()
  const { wallet, account } = await activate(phone, walletOrigin)
  await wallet.addPid()
  await wallet.hasState('Valid')

  let clicks = 0
  await laptop.exposeFunction('countClick', () => clicks++)
  await laptop.addInitScript('addEventListener("click", () => countClick(), true)')
  const start = Date.now()
  await openSignedIn(laptop, account)
  await expect(card(laptop, 'Chrome, Android')).toContainText('Active')
  await press(laptop, /^Revoke wallet/)
  await press(laptop, 'Revoke now')
  await shows(laptop, 'The wallet is revoked')
  expect(Date.now() - start).toBeLessThan(60_000)
  expect(clicks).toBe(4)
  await mailTo(server.url, account.email, /revoked/)

  await expect(laptop.getByRole('checkbox', { name: 'Authenticator app' })).toBeChecked()
  await press(laptop, 'Remove selected')
  await expect(card(laptop, 'Second steps')).toContainText('You have no passkey or authenticator app.')
  await follow(laptop, 'Back to your wallets')
  await expect(laptop.getByText('Do not get locked out')).toBeVisible()
  await expect(card(laptop, 'Chrome, Android')).toContainText('You reported the device as lost or stolen.')

  await phone.goto(`${server.url}/portal`)
  await shows(phone, 'Sign in')
  await learnsOfRevocation(wallet)
  await expect(phone.getByText('This device was reported lost or stolen.')).toBeVisible()
  await wallet.press('See your activity')
  await expect(phone.getByRole('main').getByRole('listitem')).toHaveText([/Wallet revoked/, /added/i])

  await test.step('the phone turns up, and its owner sets it up again', async () => {
    await phone.goBack()
    await wallet.press('Set up the wallet again')
    await signInAndLink(phone, account)
    await wallet.unlock()
    await wallet.finishSetUp()
    await wallet.hasState('Operational')
    await laptop.reload()
    await expect(card(laptop, 'Chrome, Android')).toHaveText([/Active/, /Revoked/])
  })
})

test('a purge ends the account, and the wallet then wipes itself', async ({ phone, laptop, server, walletOrigin }) => {
  const { wallet, account } = await activate(phone, walletOrigin)
  await openSignedIn(laptop, account, '/portal/data')
  await press(laptop, 'Delete account')
  await laptop.getByLabel('type your e-mail address').fill('someone@else.example')
  await press(laptop, 'Delete everything')
  await expect(alertOn(laptop)).toHaveText('That is not the address of this account.')
  await laptop.getByLabel('type your e-mail address').fill(account.email)
  await letFactorGoStale(server, account.email)
  await press(laptop, 'Delete everything')
  await enterRecoveryCode(laptop, account)
  await shows(laptop, 'Your account is deleted')
  await mailTo(server.url, account.email, /deleted/)

  await learnsOfRevocation(wallet)
  await expect(phone.getByText('The account it belonged to has been deleted.')).toBeVisible()
  await phone.goto(`${server.url}/portal`)
  await enterPassword(phone, account)
  await expect(alertOn(phone)).toContainText('not right')
})

test('sign-up explains what is wrong, keeps what was typed, and survives reloads', async ({ phone }) => {
  const email = newEmail()
  await phone.goto('/portal/sign-up')
  await phone.getByLabel('E-mail address').fill(email)
  const password = phone.getByLabel('Password', { exact: true })
  await password.fill('short')
  await press(phone, 'Create account')
  await expect(alertOn(phone)).toContainText('Tick the box')
  await phone.getByLabel('I agree to this').check()
  await press(phone, 'Create account')
  await expect(password).toHaveAccessibleDescription(/longer or more varied/)
  await expect(password).toBeFocused()
  await expect(phone.getByLabel('E-mail address')).toHaveValue(email)

  await fillSignUp(phone, email)
  await phone.reload()
  await phone.getByLabel('Code from the e-mail').fill('12')
  await press(phone, 'Continue')
  await expect(alertOn(phone)).toHaveText('Enter the whole code.')
  await press(phone, 'Use this code')

  await follow(phone, 'Use an authenticator app')
  const secret = phone.locator('dt:text-is("Or type this key") + dd')
  const scanned = await secret.innerText()
  await phone.reload()
  await expect(secret).toHaveText(scanned)
  await press(phone, 'Use this code')

  const download = phone.waitForEvent('download')
  await follow(phone, 'Download')
  const file = await readFile(await (await download).path(), 'utf8')
  expect(file).toContain((await saveRecoveryCodes(phone)).join('\n'))
  await shows(phone, 'Your wallets')
  expect(await phone.evaluate(() => localStorage.length)).toBe(0)
})

test('a form does not submit by itself while its script is missing', async ({ newDevice }) => {
  const page = await newDevice({ javaScriptEnabled: false })
  await page.goto('/portal/sign-in')
  await expect(page.getByRole('button', { name: 'Sign in' })).toBeDisabled()
  await expect(page.locator('form')).toHaveAttribute('method', 'post')
})

test('a passkey is the second factor at sign-in and before an important change', async ({ laptop, server }) => {
  const email = newEmail()
  await addAuthenticator(laptop)
  await laptop.goto('/portal/sign-up')
  await fillSignUp(laptop, email)
  await press(laptop, 'Use this code')
  await press(laptop, 'Use a passkey')
  const first = await saveRecoveryCodes(laptop)
  await press(laptop, 'Sign out')

  await enterPassword(laptop, { email })
  await shows(laptop, 'Confirm that it is you')
  await laptop.goto('/portal/security')
  await press(laptop, 'Use your passkey')
  await shows(laptop, 'Security')
  await press(laptop, 'Add a passkey')
  await expect(alertOn(laptop)).toContainText('already has a passkey')

  await letFactorGoStale(server, email)
  await press(laptop, 'Get new codes')
  await press(laptop, 'Replace my codes')
  await press(laptop, 'Use your passkey')
  expect(await saveRecoveryCodes(laptop)).not.toContain(first[0])

  await press(laptop, 'Add an authenticator app')
  await press(laptop, 'Use this code')
  await announces(laptop, 'The authenticator app is added.')
  await press(laptop, 'Remove (Passkey)')
  await press(laptop.getByRole('dialog'), 'Remove')
  await expect(card(laptop, 'Second steps').getByRole('listitem')).toHaveText([/^Authenticator app/])
})

test('revoking asks for a fresh second factor, and does nothing without it', async ({ laptop, server }) => {
  const account = await signUp(server.url)
  const wallet = await activatedClient(server.url, { account })
  await openSignedIn(laptop, account)
  await letFactorGoStale(server, account.email)

  await press(laptop, /^Revoke wallet/)
  await laptop.getByLabel('Something else').check()
  await press(laptop, 'Revoke now')
  const stepUp = laptop.getByRole('dialog', { name: 'Confirm that it is you' })
  await press(stepUp, 'Cancel')
  await expect(alertOn(laptop)).toContainText('Nothing was changed')
  expect((await wallet.asDevice('check-in', {})).status).toBe(200)

  await press(laptop, 'Revoke now')
  await stepUp.getByRole('textbox').fill('not-a-code')
  await press(stepUp, 'Confirm')
  await expect(stepUp.getByRole('alert')).toContainText('not right')
  // The code of this half minute went into the enrolment.
  await stepUp.getByRole('textbox').fill(account.app.generate({ timestamp: Date.now() + 30_000 }))
  await press(stepUp, 'Confirm')
  await announces(laptop, 'The wallet is revoked.')
  await expect(laptop.getByText('It was revoked at your request.')).toBeVisible()
  expect((await wallet.asDevice('check-in', {})).error).toBe('instance_revoked')
})

test('someone who is throttled gets in by a reset, which needs the second factor', async ({
  laptop,
  phone,
  server,
}) => {
  test.slow()
  const account = await signUp(server.url)
  await openSignedIn(phone, account)

  await laptop.goto('/portal')
  for (let tries = 0; tries < 5; tries++) {
    await enterPassword(laptop, { ...account, password: 'wrong' })
    await expect(alertOn(laptop)).toContainText('not right')
  }
  await enterPassword(laptop, account)
  await expect(alertOn(laptop)).toContainText(/Too many tries\. Wait 1\d minutes/)
  await follow(laptop, 'Choose a new password')
  await laptop.getByLabel('E-mail address').fill(account.email)
  await press(laptop, 'Send the link')
  await shows(laptop, 'Check your e-mail')

  await laptop.goto(`/mailbox?to=${account.email}`)
  const link = laptop.getByRole('link', { name: /portal\/reset#token=/ })
  const address = await link.innerText()
  await link.click()
  await laptop.getByLabel('New password', { exact: true }).fill(NEW_PASSWORD)
  await press(laptop, 'Continue')
  await expect(laptop.getByText('takes effect only after this step')).toBeVisible()
  await phone.reload()
  await shows(phone, 'Your wallets')

  await enterRecoveryCode(laptop, account)
  await shows(laptop, 'Your wallets')
  await phone.reload()
  await enterPassword(phone, account)
  await expect(alertOn(phone)).toContainText('not right')
  await signIn(phone, { ...account, password: NEW_PASSWORD })
  await shows(phone, 'Your wallets')

  await laptop.goto(address)
  await laptop.getByLabel('New password', { exact: true }).fill(NEW_PASSWORD)
  await press(laptop, 'Continue')
  await expect(alertOn(laptop)).toContainText('This link has expired or has been used.')
})

test('sessions are listed and can be ended, one or all', async ({ laptop, phone, server }) => {
  const account = await signUp(server.url)
  await openSignedIn(phone, account, '/portal/security')
  await openSignedIn(laptop, account, '/portal/security')
  const sessions = card(laptop, 'Where you are signed in').getByRole('listitem')
  await expect(sessions).toHaveText([/Chrome, Windows.*This browser/, /Chrome, Android/, /Unknown device/])

  await press(laptop, 'Sign out (Chrome, Android)')
  await expect(sessions).toHaveCount(2)
  await press(phone, 'Sign out all others')
  await expect(phone.getByText('You were signed out.')).toBeVisible()
  await signIn(phone, account)
  await shows(phone, 'Security')

  await press(phone, 'Sign out all others')
  await expect(card(phone, 'Where you are signed in').getByRole('listitem')).toHaveCount(1)
  await openSignedIn(laptop, account, '/portal/security')
  await press(laptop, 'Sign out everywhere')
  await shows(laptop, 'Sign in')
  await phone.reload()
  await shows(phone, 'Sign in')
})

test('a person changes their password and downloads their data', async ({ laptop, server }) => {
  const account = await signUp(server.url)
  const { instanceId } = await activatedClient(server.url, { account })
  await openSignedIn(laptop, account, '/portal/security')
  await press(laptop, 'Change password')
  const dialog = laptop.getByRole('dialog')
  await dialog.getByLabel('Current password', { exact: true }).fill('not the password')
  await dialog.getByLabel('New password', { exact: true }).fill(NEW_PASSWORD)
  await press(dialog, 'Change password')
  await expect(dialog.getByRole('alert')).toHaveText('That is not your current password.')
  await dialog.getByLabel('Current password', { exact: true }).fill(PASSWORD)
  await press(dialog, 'Change password')
  await expect(card(laptop, 'Security events').getByRole('listitem').first()).toContainText('Password changed')

  await follow(laptop, 'Your data')
  const download = laptop.waitForEvent('download')
  await follow(laptop, 'Download your data')
  const data = JSON.parse(await readFile(await (await download).path(), 'utf8'))
  expect(data).toMatchObject({ account: { email: account.email }, wallets: [{ id: instanceId, state: 'active' }] })
})

test('sign-in leads nowhere but into the portal', async ({ laptop, server }) => {
  const account = await signUp(server.url)
  await laptop.goto(`/portal/sign-in?${new URLSearchParams({ next: '/portal/../shop' })}`)
  await signIn(laptop, account)
  await expect(laptop).toHaveURL(`${server.url}/portal`)
})

test('links that lack their secret say so', async ({ phone, walletOrigin }) => {
  for (const query of ['', '?code_challenge=short']) {
    await phone.goto(`/portal/link${query}`)
    await shows(phone, 'Start from your wallet')
    await expect(phone.getByRole('link', { name: 'Back to the wallet' })).toHaveAttribute(
      'href',
      `${walletOrigin}/wallet`,
    )
  }
  await phone.goto('/portal/reset')
  await shows(phone, 'This link does not work')
})

test('mail goes to a real SMTP server, and then there is no on-screen mailbox', async ({ newDevice }) => {
  const smtp = await startSmtpServer()
  const server = await startServer({ env: { TESSERA_SMTP_URL: smtp.url } })
  const email = newEmail()
  const subjects = () => smtp.mails.filter(({ to }) => to === email).map(({ subject }) => subject)
  try {
    const page = await newDevice({ baseURL: server.url })
    expect((await page.goto('/mailbox'))?.status()).toBe(404)
    await page.goto('/portal/sign-up')
    await fillSignUp(page, email)
    await expect(page.getByText('Demo mailbox')).toBeHidden()
    await expect.poll(subjects).toEqual([expect.stringMatching(/^Your Tessera code is \d{6}$/)])
    await page.getByLabel('Code from the e-mail').fill(subjects()[0].slice(-6))
    await press(page, 'Continue')
    const account = { email, ...(await enrolApp(page)) }
    await shows(page, 'Your wallets')

    await page.goto('/portal/forgot-password')
    await page.getByLabel('E-mail address').fill(email)
    await press(page, 'Send the link')
    await expect.poll(subjects).toContain('Choose a new Tessera password')
    await page.goto(/\S+#token=\S+/.exec(smtp.mails.at(-1).text)[0])
    await page.getByLabel('New password', { exact: true }).fill(NEW_PASSWORD)
    await press(page, 'Continue')
    await enterRecoveryCode(page, account)
    await expect.poll(subjects).toContain('Your Tessera password was changed')
  } finally {
    await server.stop()
    await smtp.stop()
  }
})
