import { test as base, expect } from './support/browser/fixtures'
import { runEidClient } from './support/eid/eid-client'
import { type EidServer, startEidServer } from './support/eid/eid-server'
import { startServer } from './support/server'

const test = base.extend<{ eid: EidServer }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  eid: async ({}, use) => {
    const eid = await startEidServer()
    await use(eid)
    await eid.close()
  },
  origin: async ({ eid }, use) => {
    const server = await startServer({ env: eid.env })
    await use(server.url)
    await server.stop()
  },
})

test('a person gets a PID with a German eID card, after cancelling once', async ({ wallet, page, eid }) => {
  // These links lead to a real eID client, so they are read and never followed.
  const linkOf = async (name: string | RegExp) => (await page.getByRole('link', { name }).getAttribute('href')) ?? ''

  await wallet.activate()
  await wallet.goToIssuer()
  await wallet.press('Continue')
  await wallet.shows('Read your ID card with AusweisApp')
  const link = await linkOf('Open AusweisApp')
  expect(link).toMatch(/^http:\/\/127\.0\.0\.1:24727\/eID-Client\?tcTokenURL=http%3A/)
  await page.getByText('The app does not open').click()
  await expect(page.getByRole('link', { name: /^Get AusweisApp/ })).toBeVisible()
  expect(await linkOf(/^On a phone/)).toBe(link.replace('http:', 'eid:'))

  await page.goto(await runEidClient(link, eid, 'cancel'))
  await expect(page.getByText('The identification was not finished')).toBeVisible()

  const devTools = await page.context().newCDPSession(page)
  await devTools.send('Emulation.setUserAgentOverride', { userAgent: 'Mozilla/5.0 (Linux; Android 15) Mobile' })
  await wallet.press('Try again')
  const phoneLink = await linkOf('Open AusweisApp')
  expect(phoneLink).toMatch(/^eid:/)

  await page.goto(await runEidClient(phoneLink, eid))
  await wallet.finishAdding()
  await expect(page.getByText(/MUSTERMANN/).first()).toBeVisible()
})
