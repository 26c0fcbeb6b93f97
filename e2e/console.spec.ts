import type { Page } from '@playwright/test'
import { createKeyInConsole, fillRegistration, signUpAsDeveloper } from './support/browser/console'
import {
  announces,
  card,
  enterRecoveryCode,
  follow,
  letFactorGoStale,
  openSignedIn,
  press,
  shows,
} from './support/browser/portal'
import { expect, test } from './support/browser/portal-fixtures'
import { apiClient } from './support/developer'
import { PROOF_PATH, startSite } from './support/domain-servers'
import { enrolStaff } from './support/portal-client'
import { mdocQuery } from './support/relying-party'

const NAME = '<b>Wines</b> & Co'

const expectField = (page: Page, label: string) => expect(page.getByLabel(label, { exact: true }))

test('a developer registers, proves a domain, manages keys, is suspended and leaves', async ({
  laptop: page,
  phone,
  server,
}) => {
  const site = await startSite()
  const ask = async (key: string, claim = 'age_over_18') =>
    (await apiClient(server, key).post({ dcql_query: mdocQuery(claim) })).status
  const account = await signUpAsDeveloper(page)

  await test.step('every mistake is marked beside its field, and a reload loses nothing', async () => {
    await fillRegistration(page, { name: NAME, site: site.url, redirectUris: [`${site.url}/return`, 'ftp://x'] })
    await page.getByLabel('Legal name').fill('')
    await press(page, 'Add identification')
    const second = page.getByRole('group', { name: 'Use 2' })
    await second.getByText('Digital ID').click()
    await second.getByLabel('City').check()
    await press(page, 'Register')
    await expectField(page, 'Legal name').toBeFocused()
    await expectField(page, 'Legal name').toHaveAccessibleDescription(/Fill this in/)
    await expectField(page, 'Redirect URIs').toHaveAccessibleDescription(/ftp:\/\/x: Enter a full address/)

    await page.reload()
    await expect(page.getByLabel('Name shown in wallets')).toHaveValue(NAME)
    await page.getByLabel('Redirect URIs').fill(`${site.url}/return`)
    await expect(page.getByLabel('Domains')).toHaveValue('127.0.0.1')
    await press(page, 'Fill in examples')
    await press(page, 'Register')
    await shows(page, 'Overview')
    await expect(card(page, 'Registration')).toContainText(`Example LtdName shown in wallets ${NAME}`)
    await expect(card(page, 'Registration')).toContainText('Given name, Family name, Date of birth, City')
  })

  await page.reload()
  await letFactorGoStale(server, account.email)
  const key = await test.step('a key needs a fresh second factor, and is shown once', async () => {
    const creating = createKeyInConsole(page)
    await enterRecoveryCode(page.getByRole('dialog', { name: 'Confirm that it is you' }), account)
    return creating
  })
  await expect(page.getByRole('heading', { name: /^Create an API key.*done/i })).toBeVisible()
  expect([await ask(key), await ask(key, 'resident_city'), await ask(key, 'resident_street')]).toEqual([201, 201, 403])

  await test.step('the domain is proven by the file that the page describes', async () => {
    await page.getByText('Prove it anyway').click()
    await press(page, /^Check the file/)
    await expect(card(page, 'Domains')).toContainText('answered with the status 404')
    site.files.set(PROOF_PATH, {
      body: await page.getByRole('figure', { name: 'A line in it' }).locator('code').innerText(),
    })
    await press(page, /^Check the file/)
    await expect(card(page, 'Domains').getByText('Proven', { exact: true })).toBeVisible()
    site.stop()
  })

  const successor = await test.step('the key is rotated, and the old one revoked', async () => {
    await follow(page, 'API keys')
    await press(page, /^Rotate\b/)
    await press(page, 'Rotate key')
    const made = await page.getByLabel('API key', { exact: true }).inputValue()
    await press(page, 'I have saved it')
    await press(page.getByRole('row').filter({ hasText: 'Works until' }), /^Revoke\b/)
    await press(page, 'Revoke key')
    await announces(page, 'The key is revoked.')
    expect(await page.content()).not.toContain(made)
    expect([await ask(key), await ask(made)]).toEqual([401, 201])
    return made
  })

  await test.step('a use is removed under Settings', async () => {
    await follow(page, 'Settings')
    await press(page, /^Remove.*Use 2/)
    await press(page, 'Save changes')
    await announces(page, 'Saved. It is in force.')
    expect(await ask(successor, 'resident_city')).toBe(403)
  })

  await test.step('staff suspend it with a reason, and reinstate it', async () => {
    await openSignedIn(phone, await enrolStaff(server, 'support'), '/portal/staff/relying-parties')
    await expect(phone.getByRole('banner').getByRole('link', { name: 'Relying Parties' })).toBeInViewport({ ratio: 1 })
    await follow(phone, NAME)
    await press(phone, 'Suspend')
    await phone.getByLabel('Reason').fill('Complaints from customers')
    await press(phone, 'Suspend now')
    await announces(phone, 'The Relying Party is suspended.')
    await page.reload()
    await expect(page.getByRole('blockquote')).toHaveText('Complaints from customers')
    expect(await ask(successor)).toBe(403)
    await press(phone, 'Reinstate')
    await press(phone, 'Reinstate now')
    await announces(phone, 'The Relying Party is reinstated.')
  })

  await page.reload()
  await press(page, 'Delete Relying Party')
  await page.getByLabel('To confirm, type its name').fill(NAME)
  await press(page, 'Delete for good')
  await shows(page, 'Your Relying Parties')
  expect(await ask(successor)).toBe(401)
  await follow(page, 'Your account')
  await follow(page, 'Developers')
  await expect(page.getByRole('main')).toContainText('You have none yet')
})
