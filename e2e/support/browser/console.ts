import { expect, type Page } from '@playwright/test'
import { createAccount, follow, type PortalAccount, press, shows } from './portal'

export type Registration = { name?: string; site: string; redirectUris?: string[] }

/** From anywhere to the empty registration form. */
export async function signUpAsDeveloper(page: Page, origin = ''): Promise<PortalAccount> {
  await page.goto(`${origin}/portal/developer`)
  await follow(page, 'Create an account')
  const account = await createAccount(page)
  await shows(page, 'Register a Relying Party')
  return account
}

/** The form starts with one intended use, `age_check`, and takes the domains from the addresses. */
export async function fillRegistration(
  page: Page,
  { name = 'Test Wines', site, redirectUris = [] }: Registration,
): Promise<void> {
  await expect(page.getByRole('button', { name: 'Register', exact: true })).toBeEnabled()
  await page.getByLabel('Legal name').fill(`${name} Ltd`)
  await page.getByLabel('Name shown in wallets').fill(name)
  await page.getByLabel('Website', { exact: true }).fill(site)
  await page.getByLabel('Redirect URIs').fill(redirectUris.join('\n'))
  await page.getByLabel('Privacy policy').fill(new URL('/privacy', site).href)
  await page.getByLabel('Support contact').fill('help@wines.example')
  await page.getByLabel('Name of the authority').fill('Test Authority')
  await page.getByLabel('Country', { exact: true }).selectOption('DE')
  await page.getByLabel('Its website').fill('https://authority.example')
}

/** Ends on the overview, and returns the Relying Party's id. */
export async function registerInConsole(page: Page, registration: Registration): Promise<string> {
  await fillRegistration(page, registration)
  await press(page, 'Register')
  await shows(page, 'Overview')
  return String(new URL(page.url()).pathname.split('/').at(-1))
}

/** On the overview or under API keys, while the second factor is fresh. */
export async function createKeyInConsole(page: Page, name = 'First key'): Promise<string> {
  await press(page, 'Create API key')
  await page.getByLabel('Name of the key').fill(name)
  await press(page, 'Create key')
  const apiKey = await page.getByLabel('API key', { exact: true }).inputValue()
  await press(page, 'I have saved it')
  return apiKey
}

/** Sign-up, registration and a key. */
export async function becomeDeveloper(
  page: Page,
  registration: Registration,
  origin = '',
): Promise<{ account: PortalAccount; id: string; apiKey: string }> {
  const account = await signUpAsDeveloper(page, origin)
  const id = await registerInConsole(page, registration)
  return { account, id, apiKey: await createKeyInConsole(page) }
}
