import { execFileSync } from 'node:child_process'
import type { Locator, Page } from '@playwright/test'
import { becomeDeveloper } from './support/browser/console'
import {
  alertOn,
  announces,
  createAccountAndLink,
  enterRecoveryCode,
  follow,
  letFactorGoStale,
  openSignedIn,
  press,
  shows,
} from './support/browser/portal'
import { test as base, expect } from './support/browser/portal-fixtures'
import { WalletPage } from './support/browser/wallet-page'
import { newDeveloper } from './support/developer'
import { QuickStart } from './support/quick-start'

const test = base.extend<{ app: QuickStart; wallet: WalletPage }>({
  app: async ({ server }, use) => {
    const app = await QuickStart.against(server.url)
    await use(app)
    await app.remove()
  },
  wallet: async ({ phone, walletOrigin }, use) => {
    const wallet = await WalletPage.on(phone, walletOrigin)
    await wallet.visit()
    await wallet.press('Set up your wallet')
    await createAccountAndLink(phone)
    await wallet.finishSetUp()
    await use(wallet)
  },
})

const codeIn = (within: Page | Locator, name: string): Locator =>
  within.getByRole('figure', { name, exact: true }).locator('pre')

const goTo = (page: Page, section: string): Promise<void> => follow(page.getByRole('banner'), section)

/** Starts a check by polling, and returns the link that its hosted page has for a wallet on another device. */
async function startPolling(page: Page, app: QuickStart): Promise<string> {
  await page.goto(app.origin)
  await press(page, 'By polling')
  const [hosted] = await Promise.all([page.waitForEvent('popup'), follow(page, 'Prove your age')])
  const link = await hosted.getByLabel('Paste this link into your wallet').inputValue()
  await hosted.close()
  return link
}

test('a developer signs up, runs the quick start, and gets a result by redirect, polling and webhook', async ({
  laptop,
  phone,
  wallet,
  app,
  newDevice,
  server,
}) => {
  test.slow()
  const { account, apiKey } = await becomeDeveloper(laptop, {
    site: app.valueAfter('the website'),
    redirectUris: [app.valueAfter('the redirect URI')],
  })
  await expect(laptop.getByRole('link', { name: 'Follow the quick start' })).toHaveAttribute(
    'href',
    `${server.url}/verifier/quick-start`,
  )
  app.fillIn('YOUR_API_KEY', apiKey)
  app.install()
  await app.start()
  await wallet.addPid()
  const till = await newDevice({})

  await test.step('by redirect, for the browser that began and no other', async () => {
    await phone.goto(app.origin)
    await press(phone, 'By redirect')
    await follow(phone, 'Open the Tessera wallet')
    await wallet.unlock()
    await wallet.shows(/Test Wines/)
    await wallet.share()
    await shows(phone, '18 or older')
    expect(phone.url()).toContain(`${app.origin}/return?response_code=`)

    await till.goto(phone.url())
    await shows(till, 'Start the check in this browser')
    await till.goto(app.origin)
    await press(till, 'By redirect')
    await shows(till, /Test Wines/)
    await till.goto(phone.url())
    await shows(till, /does not belong to this request/)
  })

  await test.step('by polling', async () => {
    const link = await startPolling(till, app)
    await shows(till, 'Waiting for your wallet')
    await wallet.visit()
    await wallet.unlock()
    await wallet.paste(link)
    await wallet.share()
    await shows(till, '18 or older')
    await wallet.press('Done')
  })

  await test.step('by webhook, while the app is down at first', async () => {
    await goTo(laptop, 'Webhooks')
    await letFactorGoStale(server, account.email)
    await press(laptop, 'Add a webhook')
    await laptop.getByLabel('Endpoint URL').fill(app.valueAfter(', add'))
    await press(laptop, 'Add webhook')
    await enterRecoveryCode(laptop, account)
    app.fillIn('YOUR_WEBHOOK_SECRET', await codeIn(laptop, 'Signing secret').innerText())
    await press(laptop, 'I have saved it')

    const link = await startPolling(till, app)
    await till.close()
    await app.stop()
    await wallet.paste(link)
    await wallet.share()
    await wallet.press('Done')

    await laptop.reload()
    const delivery = laptop.getByRole('listitem').filter({ hasText: 'request.verified' })
    await expect(delivery).toContainText(/Pending.*The connection was refused.*Next attempt/)
    const id = String(await delivery.getByRole('link').getAttribute('href')).slice(-36)
    await app.start({ withWebhook: true })
    await app.prints(`Webhook: request.verified ${id} 18 or older`)
    await expect(delivery).toContainText(/Delivered.*The connection was refused.*HTTP 204/)

    const unsigned = await fetch(app.valueAfter(', add'), { method: 'POST', body: '{"type":"unsigned"}' })
    expect(unsigned.status).toBe(400)
    await press(laptop, /^Send a ping/)
    await app.prints('Webhook: ping')
    expect(app.output).not.toContain('unsigned')
  })
})

test('the playground, the log and the reference lead a developer to working code', async ({
  laptop,
  wallet,
  app,
  server,
}) => {
  test.slow()
  const party = await newDeveloper(server, { url: app.origin })
  await wallet.addPid('minor')
  await laptop.context().grantPermissions(['clipboard-read', 'clipboard-write'])
  await openSignedIn(laptop, party.account, `${party.path}/playground`)
  const trial = laptop.getByRole('region', { name: 'Your request' })
  const tick = (name: string | RegExp): Locator => laptop.getByRole('checkbox', { name, exact: true })
  const env = { PATH: process.env.PATH, TESSERA_API_KEY: party.api_key }
  const inShell = (command: string) =>
    JSON.parse(execFileSync('sh', ['-c', command], { env, stdio: 'pipe' }).toString())

  await test.step('a ready-made query, answered from its QR code, and deleted', async () => {
    await press(laptop, 'Make the request')
    const buffer = await trial.getByRole('img', { name: 'QR code of the request' }).screenshot()
    await wallet.press('Scan')
    await wallet.page.getByLabel('Choose a picture').setInputFiles({ name: 'code.png', mimeType: 'image/png', buffer })
    await expect(trial).toContainText('Wallet fetched the request')
    await wallet.share()
    await expect(codeIn(trial, 'Result')).toContainText('"attributes": { "age_over_18": false }')
    expect(inShell(await codeIn(laptop, 'Read the result').innerText()).attributes).toEqual({ age_over_18: false })
    await wallet.press('Done')

    await press(trial, 'Delete the result')
    await expect(trial).toContainText('Result deleted')
    await expect(codeIn(trial, 'Result')).toBeHidden()
  })

  await test.step('the quick start does not take a verified child for an adult', async () => {
    app.fillIn('YOUR_API_KEY', party.api_key)
    app.install()
    await app.start()
    const till = await laptop.context().browser().newPage()
    await wallet.paste(await startPolling(till, app))
    await wallet.share()
    await shows(till, 'Under 18')
    await till.close()
    await wallet.page.goto('about:blank')
  })

  await test.step('ticked claims, one of them beyond the registration', async () => {
    await laptop.getByRole('radio', { name: 'Tick claims' }).check()
    await tick('18 or older').uncheck()
    await tick('mdoc').uncheck()
    for (const name of ['Given name', 'Date of birth', 'Optional: Date of birth', 'City Not registered']) {
      await tick(name).check()
    }
    await expect(laptop.getByText('This goes beyond your registration')).toBeVisible()
    await press(laptop, 'Make the request')
    await expect(alertOn(laptop)).toContainText(/403 claims_not_registered.*locality/)
    await expect(alertOn(laptop).getByRole('link')).toHaveAttribute('href', `${party.path}/settings`)
    await tick('City Not registered').uncheck()

    await laptop.getByRole('button', { name: /^Copy.*Make the request/ }).click()
    const copied = await laptop.evaluate(() => navigator.clipboard.readText())
    expect(copied).toContain('"claim_sets": [["given_name", "birthdate"], ["given_name"]]')
    expect(inShell(copied).hosted_url).toContain(server.url)
    await laptop.getByRole('radio', { name: 'TypeScript' }).check()
    await expect(codeIn(laptop, 'check.mts')).toContainText('claim_sets')
  })

  await test.step('JSON by hand, which no mistake loses', async () => {
    await laptop.getByRole('radio', { name: 'JSON' }).check()
    const editor = laptop.getByLabel('Body of the request')
    const ticked = JSON.parse(await editor.inputValue())
    await editor.fill(JSON.stringify({ ...ticked, redirect_uri: party.application.redirectUris[0] }))
    await press(laptop, 'Make the request')
    await wallet.page.goto(String(await trial.getByRole('link', { name: /^Use the wallet/ }).getAttribute('href')))
    await wallet.unlock()
    await wallet.share()
    await wallet.page.waitForURL(/response_code/)
    await trial.getByLabel('response_code').fill(String(new URL(wallet.page.url()).searchParams.get('response_code')))
    await press(trial, 'Redeem the code')
    await expect(codeIn(trial, 'Result')).toContainText('"given_name"')

    await editor.fill('{ "preset": ')
    await expect(laptop.getByText('This is not JSON yet')).toBeVisible()
    await editor.fill('{ "preset": "age_over_18", "expires_in": 1 }')
    await press(laptop, 'Make the request')
    await expect(alertOn(laptop)).toContainText(/400 invalid_request.*expires_in/)
    await laptop.getByRole('radio', { name: 'Ready-made' }).check()
    await laptop.getByRole('radio', { name: 'JSON' }).check()
    await expect(editor).toHaveValue(/expires_in/)

    await editor.fill('{ "preset": "age_over_18", "reference": "<i>order</i> 7" }')
    await press(laptop, 'Make the request')
    const [hosted] = await Promise.all([laptop.waitForEvent('popup'), follow(trial, /^Open the hosted page/)])
    await shows(hosted, /Test Wines/)
    await hosted.close()
    await expect(trial).toContainText('Hosted page opened')
  })

  await test.step('the log', async () => {
    await goTo(laptop, 'Requests')
    const rows = laptop.locator('tbody tr')
    await expect(rows).toHaveText([/Pending/, /Refused/, /Verified/, /Pending/, /Refused/, /Verified/, /Verified/])
    await laptop.getByLabel('Request id or reference').fill('order')
    await laptop.getByLabel('Status', { exact: true }).selectOption('Pending')
    await press(laptop, 'Search')
    await expect(rows).toHaveText([/<i>order<\/i> 7/])
    await rows.getByRole('link').click()
    await press(laptop, 'Cancel the request')
    await press(laptop.getByRole('dialog'), 'Cancel the request')
    await announces(laptop, 'The request is cancelled.')
    await expect(laptop.getByRole('list', { name: 'Steps' })).toContainText('Request cancelled')
  })

  await test.step('Presentation Exchange, from the playground through the wallet to the log', async () => {
    await goTo(laptop, 'Playground')
    await laptop.getByLabel('Profile').selectOption('presentation_exchange')
    await press(laptop, 'Make the request')
    await expect(codeIn(laptop, 'Make the request')).toContainText('"profile": "presentation_exchange"')
    await wallet.page.goto('about:blank')
    await wallet.page.goto(String(await trial.getByRole('link', { name: /^Use the wallet/ }).getAttribute('href')))
    await wallet.unlock()
    await wallet.share()
    await expect(codeIn(trial, 'Result')).toContainText('"attributes": { "age_over_18": false }')
    await goTo(laptop, 'Requests')
    await laptop.locator('tbody tr').first().getByRole('link').click()
    await expect(laptop.getByRole('definition').filter({ hasText: 'presentation_exchange' })).toBeVisible()
  })

  await test.step('the reference, whose example runs', async () => {
    await goTo(laptop, 'API reference')
    await follow(laptop.getByRole('navigation', { name: 'Contents' }), 'Create a request')
    const operation = laptop.getByRole('region', { name: 'Create a request' })
    await operation.getByText(/members of dcql_query/).click()
    await operation.getByText(/members of credentials/).click()
    await expect(operation.getByText('claim_sets', { exact: true }).last()).toBeVisible()
    expect(inShell(await codeIn(operation, 'Request').innerText()).hosted_url).toContain(server.url)
    await laptop.setViewportSize({ width: 320, height: 640 })
    expect(await laptop.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
  })
})
