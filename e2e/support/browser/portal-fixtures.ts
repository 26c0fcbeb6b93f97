import { type BrowserContextOptions, test as base, devices, expect, type Page } from '@playwright/test'
import { freePort } from '@/lib/platform/database/embedded/free-port'
import { startServer, type TestServer } from '../server'

const { userAgent, viewport } = devices['Pixel 7']
const PHONE = { userAgent, viewport }
const LAPTOP = { userAgent: devices['Desktop Chrome'].userAgent, viewport: { width: 1280, height: 800 } }

type Fixtures = {
  /** Opens a browser context of its own, which fails the test on an uncaught error. */
  newDevice(options: BrowserContextOptions): Promise<Page>
  /** Calls itself "Chrome, Android". */
  phone: Page
  /** Calls itself "Chrome, Windows". */
  laptop: Page
}

/** The wallet has an origin of its own here, as it would in production. */
export const test = base.extend<Fixtures, { server: TestServer; walletOrigin: string }>({
  server: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const PORT = String(await freePort())
      const env = { PORT, TESSERA_WALLET_URL: `http://wallet.localhost:${PORT}`, TESSERA_STATUS_TTL: '1' }
      const server = await startServer({ env })
      await use(server)
      await server.stop()
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  walletOrigin: [({ server }, use) => use(String(server.env.TESSERA_WALLET_URL)), { scope: 'worker' }],

  newDevice: async ({ browser, server }, use) => {
    const pages: Page[] = []
    const faults: string[] = []
    await use(async (options) => {
      const page = await browser.newPage({ baseURL: server.url, reducedMotion: 'reduce', ...options })
      page.on('pageerror', (fault) => faults.push(fault.message))
      pages.push(page)
      return page
    })
    await Promise.all(pages.map((page) => page.close()))
    expect(faults, 'uncaught errors').toEqual([])
  },
  phone: async ({ newDevice }, use) => use(await newDevice(PHONE)),
  laptop: async ({ newDevice }, use) => use(await newDevice(LAPTOP)),
})

export { expect }
