import { gzipSync } from 'node:zlib'
import type { Page } from '@playwright/test'
import { test as base, expect } from './support/browser/fixtures'
import { type FrontDoor, startBehindFrontDoor } from './support/browser/front-door'
import { WalletPage } from './support/browser/wallet-page'

let door: FrontDoor
// biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
const test = base.extend({ origin: ({}, use) => use(door.url) })

test.beforeAll(async () => {
  door = await startBehindFrontDoor()
})
test.afterEach(() => {
  door.override = () => undefined
  door.delay = () => undefined
})
test.afterAll(() => door.stop())

function cachedPaths(page: Page): Promise<string[]> {
  return page.evaluate(async () => {
    const opened = await Promise.all((await caches.keys()).map((name) => caches.open(name)))
    const requests = (await Promise.all(opened.map((cache) => cache.keys()))).flat()
    return requests.map(({ url }) => url.replace(location.origin, ''))
  })
}

function gate() {
  let open = () => {}
  const passed = new Promise<void>((resolve) => {
    open = resolve
  })
  return { open, passed }
}

const keptShell = (page: Page) =>
  page.evaluate(async () => (await caches.match('/wallet', { ignoreVary: true }))?.text())

test('the wallet can be installed', async ({ wallet, page, context }) => {
  await wallet.visit()
  await wallet.workerIsReady()
  const devTools = await context.newCDPSession(page)
  expect((await devTools.send('Page.getAppManifest')).errors).toEqual([])
  const { installabilityErrors } = await devTools.send('Page.getInstallabilityErrors')
  // Every context of a test browser is a private one.
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([])
})

test('a page that is still loading when the worker takes over is served by it too', async ({
  wallet,
  page,
  context,
  origin,
}) => {
  const [installation, navigation] = [gate(), gate()]
  door.delay = ({ url }) => (url === '/generated/zxing_reader.wasm' ? installation.passed : undefined)
  await wallet.visit()
  await expect.poll(() => door.seen.join()).toContain('/generated/zxing_reader.wasm')
  const witness = await WalletPage.on(await context.newPage(), origin)
  await witness.visit()

  door.delay = ({ url }) => (url === '/wallet?late' ? navigation.passed : undefined)
  const loaded = page.goto(`${origin}/wallet?late`)
  await expect.poll(() => door.seen).toContain('/wallet?late')
  installation.open()
  await witness.workerIsReady()
  navigation.open()
  await loaded
  await wallet.workerIsReady()
})

test('the first screen needs at most 200 kB of gzipped JavaScript', async ({ request, origin }) => {
  const html = await (await request.get(`${origin}/wallet`)).text()
  const scripts = [...html.matchAll(/<script src="([^"]+)"(?![^>]*noModule)/g)].map(([, path]) => origin + path)
  const sizes = await Promise.all(scripts.map(async (url) => gzipSync(await (await request.get(url)).body()).length))
  expect(sizes.length).toBeGreaterThan(0)
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(200_000)
})

test('the server never sees a link or callback, and the worker keeps nothing of a journey', async ({
  wallet,
  page,
  shop,
}) => {
  await wallet.activate()
  await wallet.workerIsReady()
  const before = await cachedPaths(page)
  door.seen.length = 0

  await wallet.goToIssuer()
  await wallet.identify()
  await wallet.finishAdding()
  await shop.startOnThisDevice({ format: 'mso_mdoc' })
  await wallet.unlock()
  await wallet.share()
  await shop.shows('Welcome, Erika Mustermann')
  await wallet.visit('?client_id=someone&request_uri=nowhere')
  await wallet.press(/Start over/)
  await page.goBack()
  await wallet.shows('Your wallet is locked')

  expect(door.seen).toContain('/issuer/token')
  expect(door.seen.filter((line) => /^\/wallet(\?|\/callback)|someone/.test(line))).toEqual([])
  expect((await cachedPaths(page)).sort()).toEqual(before.sort())
  expect(before.filter((path) => !/^\/(_next\/static|icons|generated)\//.test(path))).toEqual(['/wallet'])
})

test('the kept page follows the settings, but not an error page or a dead server', async ({ wallet, page }) => {
  await wallet.activate()
  await wallet.workerIsReady()
  const body = `${await keptShell(page)}<!-- new settings -->`
  door.override = (path) => (path === '/wallet' ? { status: 200, type: 'text/html; charset=utf-8', body } : undefined)
  await page.reload()
  await expect.poll(() => keptShell(page)).toBe(body)

  for (const answer of [{ status: 200, type: 'text/html', body: 'Sign in to this network' }, null]) {
    door.override = () => answer
    door.seen.length = 0
    await page.reload()
    await expect.poll(() => door.seen).toContain('/wallet')
    await wallet.unlock()
    await wallet.shows('Your cards')
    expect(await keptShell(page)).toBe(body)
  }
  await expect(page.getByText('You are offline')).toBeVisible()
})

test('a new worker waits while a request is on the screen', async ({ wallet, page, laptop, request, origin }) => {
  await wallet.withPid()
  await wallet.workerIsReady()
  await wallet.paste(await laptop.startWithQrCode())
  await wallet.shows('Example Shop asks for your details')

  const body = `${await (await request.get(`${origin}/wallet-worker.js`)).text()}\n// The next release`
  door.override = (path) => (path === '/wallet-worker.js' ? { status: 200, type: 'text/javascript', body } : undefined)
  const registration = await page.evaluateHandle(() => navigator.serviceWorker.ready)
  await registration.evaluate((current) => current.update().then(() => undefined))
  await expect.poll(() => registration.evaluate(({ waiting }) => waiting?.state)).toBe('installed')

  await wallet.share()
  await laptop.shows('Welcome, Erika Mustermann')
  expect(await registration.evaluate(({ waiting }) => waiting?.state)).toBe('installed')
})

test.describe('without a worker', () => {
  test.use({ serviceWorkers: 'block' })

  test('the callback page finishes adding the card', async ({ wallet, page }) => {
    await wallet.withPid()
    await wallet.press(/Erika Mustermann/)
    await page.goBack()
    await wallet.shows('Your cards')
  })
})
