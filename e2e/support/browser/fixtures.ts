import { test as base, expect } from '@playwright/test'
import { startServer, type TestServer } from '../server'
import { ShopPage } from './shop-page'
import { type Device, WalletPage } from './wallet-page'

type Fixtures = {
  device: Device
  /** Where the browsers find the server. */
  origin: string
  /** On a phone. */
  wallet: WalletPage
  /** The shop in the phone's own tab. */
  shop: ShopPage
  /** The shop on another device. */
  laptop: ShopPage
}

export const test = base.extend<Fixtures, { server: TestServer }>({
  server: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      // Revocations spread within seconds, and every test signs up from the same address.
      const server = await startServer({ env: { TESSERA_STATUS_TTL: '1', TESSERA_RATE_LIMITS: 'off' } })
      await use(server)
      await server.stop()
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  viewport: { width: 390, height: 844 },
  reducedMotion: 'reduce',
  device: ['passkey_prf', { option: true }],
  origin: ({ server }, use) => use(server.url),

  wallet: async ({ page, context, origin, device }, use) => {
    const faults: string[] = []
    context.on('weberror', (fault) => faults.push(fault.error().message))
    context.on('request', (request) => {
      if (/^https?:/.test(request.url()) && !request.url().startsWith(origin)) faults.push(request.url())
    })
    await use(await WalletPage.on(page, origin, device))
    expect(faults, 'uncaught errors and requests to third parties').toEqual([])
  },
  shop: ({ page, origin }, use) => use(new ShopPage(page, origin)),
  laptop: async ({ browser, origin }, use) => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 } })
    await use(new ShopPage(await context.newPage(), origin))
    await context.close()
  },
})

export { expect }
