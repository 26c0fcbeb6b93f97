import type { Page } from '@playwright/test'
import { expect, test } from './support/browser/fixtures'

declare function notePrfOutput(bytes: number[]): Promise<void>

/** Notes every PRF output of the virtual authenticator, and keeps it from the wallet in the ceremonies named. */
async function watchPrf(page: Page, withheldIn: ('create' | 'get')[] = []): Promise<Buffer[]> {
  const outputs: Buffer[] = []
  await page.exposeFunction('notePrfOutput', (bytes: number[]) => outputs.push(Buffer.from(bytes)))
  await page.addInitScript((withheld) => {
    for (const name of ['create', 'get'] as const) {
      const ceremony = navigator.credentials[name].bind(navigator.credentials)
      navigator.credentials[name] = async (options: never) => {
        const credential = (await ceremony(options)) as PublicKeyCredential
        const { prf } = credential.getClientExtensionResults()
        if (prf?.results) await notePrfOutput([...new Uint8Array(prf.results.first as ArrayBuffer)])
        if (withheld.includes(name)) credential.getClientExtensionResults = () => ({ prf: { enabled: prf?.enabled } })
        return credential
      }
    }
  }, withheldIn)
  return outputs
}

test('a passkey that gives its PRF output only when it is used still encrypts the wallet', async ({ wallet, page }) => {
  await watchPrf(page, ['create'])
  await wallet.activate()
  await page.reload()
  await wallet.unlock()
  await wallet.press('Settings')
  await expect(page.getByText('only the passkey can decrypt them')).toBeVisible()
})

test('a passkey that promises a PRF output and never gives one only unlocks', async ({ wallet, page }) => {
  await watchPrf(page, ['create', 'get'])
  await wallet.activate()
  await page.reload()
  await wallet.unlock()
  await wallet.press('Settings')
  await expect(page.getByText('This passkey cannot encrypt')).toBeVisible()
})

test('the PRF output is neither sent nor logged', async ({ wallet, page, context }) => {
  const outputs = await watchPrf(page)
  const told: string[] = []
  context.on('request', (request) => told.push(`${request.url()} ${request.postData()}`))
  context.on('console', (message) => told.push(message.text()))
  await wallet.activate()
  await page.reload()
  await wallet.unlock()
  await wallet.shows('Your cards')

  // The registration travels inside a signed proof.
  const decoded = (text: string) => text.replace(/eyJ[\w-]+/g, (part) => Buffer.from(part, 'base64url').toString())
  const text = decoded(told.join('\n'))
  expect(text).toContain('attestationObject')
  expect(outputs.map(({ length }) => length)).toEqual([32, 32])
  for (const output of outputs) {
    const asTypedArray = JSON.stringify(new Uint8Array(output))
    const forms = [output.toString('base64url'), output.toString('base64'), output.toString('hex'), output.join()]
    for (const form of [...forms, asTypedArray]) expect(text).not.toContain(form)
  }
})

test('the wallet asks to keep its storage, and starts again if only the passkey is left', async ({
  wallet,
  page,
  context,
  origin,
}) => {
  await page.addInitScript(() => {
    if (navigator.storage) navigator.storage.persist = async () => sessionStorage.getItem('persists') === 'yes'
  })
  await wallet.activate()
  await wallet.press('Settings')
  await expect(page.getByText('The browser may clear your wallet')).toBeVisible()

  const devTools = await context.newCDPSession(page)
  await devTools.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb,local_storage' })
  await page.evaluate(() => sessionStorage.setItem('persists', 'yes'))
  await page.goto('about:blank')
  await wallet.visit()
  await page.getByText('Had a wallet here before?').click()
  await expect(page.getByText('the browser may have cleared its storage')).toBeVisible()
  await wallet.setUp()
  await wallet.press('Settings')
  await expect(page.getByText('Storage is protected')).toBeVisible()
})
