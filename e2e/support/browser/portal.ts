import { expect, type Locator, type Page } from '@playwright/test'
import { TOTP } from 'otpauth'
import type { ServerAccess } from '../installation'
import { newEmail, PASSWORD } from '../portal-client'

export type PortalAccount = { email: string; password: string; recoveryCodes: string[]; app: TOTP }

/** Accounts made over HTTP have no `password` of their own. */
export type SignInDetails = { email: string; password?: string; recoveryCodes: string[] }

export const press = (within: Page | Locator, name: string | RegExp): Promise<void> =>
  within.getByRole('button', { name, exact: true }).click()

export const follow = (within: Page | Locator, name: string | RegExp): Promise<void> =>
  within.getByRole('link', { name, exact: true }).click()

export const shows = (page: Page, heading: string | RegExp): Promise<void> =>
  expect(page.getByRole('heading', { level: 1 })).toHaveText(heading)

export async function fillSignUp(page: Page, email: string): Promise<void> {
  await shows(page, 'Create your account')
  await page.getByLabel('E-mail address').fill(email)
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD)
  await page.getByLabel('I agree to this').check()
  await press(page, 'Create account')
  await shows(page, 'Check your e-mail')
}

export async function saveRecoveryCodes(page: Page): Promise<string[]> {
  const codes = page.getByRole('list', { name: 'Recovery codes' }).getByRole('listitem')
  await expect(codes).toHaveCount(10)
  const saved = await codes.allTextContents()
  await press(page, 'I have saved them')
  return saved
}

/** From the choice of a second factor, by the demo's one-tap code. */
export async function enrolApp(page: Page): Promise<Pick<PortalAccount, 'app' | 'recoveryCodes'>> {
  await follow(page, 'Use an authenticator app')
  const secret = (await page.locator('dt:text-is("Or type this key") + dd').innerText()).replace(/\s/g, '')
  await press(page, 'Use this code')
  return { app: new TOTP({ secret }), recoveryCodes: await saveRecoveryCodes(page) }
}

/** From the sign-up form, by the on-screen mailbox. */
export async function createAccount(page: Page, email: string = newEmail()): Promise<PortalAccount> {
  await fillSignUp(page, email)
  await press(page, 'Use this code')
  return { email, password: PASSWORD, ...(await enrolApp(page)) }
}

export async function enterPassword(
  page: Page,
  { email, password = PASSWORD }: Omit<SignInDetails, 'recoveryCodes'>,
): Promise<void> {
  await shows(page, 'Sign in')
  await page.getByLabel('E-mail address').fill(email)
  await page.getByLabel('Password', { exact: true }).fill(password)
  await press(page, 'Sign in')
}

/** Takes the code off the account's list. */
export async function enterRecoveryCode(within: Page | Locator, account: SignInDetails): Promise<void> {
  await within.getByRole('textbox', { name: /recovery code/i }).fill(String(account.recoveryCodes.pop()))
  await press(within, 'Confirm')
}

export async function signIn(page: Page, account: SignInDetails): Promise<void> {
  await enterPassword(page, account)
  await enterRecoveryCode(page, account)
}

/** The consent on /portal/link, up to the arrival at the wallet. */
export async function agreeToLink(page: Page): Promise<void> {
  await press(page, 'Agree and return to wallet')
  await page.waitForURL(({ pathname }) => pathname === '/wallet')
}

/** Drives /portal/link from arrival to the redirect. */
export async function createAccountAndLink(page: Page): Promise<PortalAccount> {
  const account = await createAccount(page)
  await agreeToLink(page)
  return account
}

/** The same for an existing account. A browser that is still signed in is asked only for its consent. */
export async function signInAndLink(page: Page, account: SignInDetails): Promise<void> {
  await shows(page, /^(Create your account|Add this wallet to your account\?)$/)
  if (await page.getByRole('link', { name: 'Sign in' }).isVisible()) {
    await follow(page, 'Sign in')
    await signIn(page, account)
  }
  await agreeToLink(page)
}

/** Opens a page that needs a sign-in, and signs in on the way. */
export async function openSignedIn(page: Page, account: SignInDetails, path = '/portal'): Promise<void> {
  await page.goto(path)
  await signIn(page, account)
  await page.waitForURL(({ pathname, search }) => pathname + search === path)
}

export const card = (page: Page, title: string): Locator => page.getByRole('article', { name: title, exact: true })

/** Next.js keeps an alert of its own outside the page's content. */
export const alertOn = (page: Page): Locator => page.getByRole('main').getByRole('alert')

export const announces = (page: Page, text: string): Promise<void> =>
  expect(page.getByRole('status').filter({ hasText: text })).toBeVisible()

export async function addAuthenticator(page: Page): Promise<void> {
  const devTools = await page.context().newCDPSession(page)
  await devTools.send('WebAuthn.enable')
  await devTools.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      protocol: 'ctap2',
      transport: 'internal',
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  })
}

/** As if the account's second factors had been proven five minutes ago. */
export async function letFactorGoStale(server: ServerAccess, email: string): Promise<void> {
  await server.sql(
    "UPDATE account_session SET factor_at = factor_at - interval '5 minutes' WHERE account_id = (SELECT id FROM account WHERE email = $1)",
    [email],
  )
}
