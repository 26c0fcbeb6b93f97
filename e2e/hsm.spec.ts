import { test as base, expect } from './support/browser/fixtures'
import { createAccountAndLink } from './support/browser/portal'
import { WRONG_PIN } from './support/browser/wallet-page'
import { startServer } from './support/server'
import { createSoftHsm, type SoftHsm } from './support/softhsm'

const test = base.extend<object, { hsm: SoftHsm }>({
  hsm: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const hsm = createSoftHsm()
      await use(hsm)
      hsm.remove()
    },
    { scope: 'worker' },
  ],
  server: [
    async ({ hsm }, use) => {
      const server = await startServer({ env: { ...hsm.env, TESSERA_STATUS_TTL: '1' } })
      await use(server)
      await server.stop()
    },
    { scope: 'worker', timeout: 120_000 },
  ],
})

test('the main journey works with every key in an HSM, which is away for a while', async ({
  wallet,
  page,
  shop,
  laptop,
  server,
  hsm,
}) => {
  await test.step('activation and the PID', async () => {
    await wallet.visit()
    await wallet.press('Set up your wallet')
    await createAccountAndLink(page)
    await wallet.finishSetUp()
    await wallet.addPid()
    expect(await server.sql('SELECT DISTINCT store FROM platform_key')).toEqual([{ store: 'pkcs11' }])
  })

  await test.step('an SD-JWT VC on the same device', async () => {
    await shop.startOnThisDevice({ format: 'dc+sd-jwt' })
    await wallet.unlock()
    await wallet.share()
    await shop.shows('Welcome, Erika Mustermann')
  })

  await wallet.visit()
  await wallet.unlock()

  await test.step('a PIN that is entered during an outage does not count', async () => {
    await wallet.paste(await laptop.startWithQrCode({ format: 'mso_mdoc' }))
    await wallet.press('Share')
    await expect(page.getByLabel('Wallet PIN', { exact: true })).toBeVisible()
    hsm.cutOff()
    await wallet.enterPin(WRONG_PIN)
    await wallet.shows('The service has a problem')
    hsm.bringBack()
    await expect.poll(async () => (await fetch(`${server.url}/healthz`)).status).toBe(200)
    expect(await server.sql('SELECT tries_left FROM signer_account')).toEqual([{ tries_left: 3 }])
  })

  await test.step('the same request, for an mdoc across devices, is answered afterwards', async () => {
    await wallet.visit()
    await wallet.unlock()
    await wallet.share()
    await laptop.shows('Welcome, Erika Mustermann')
  })
})
