import type { Page } from '@playwright/test'
import { expect, test } from './support/browser/fixtures'
import { PASSPHRASE, PIN, WalletPage } from './support/browser/wallet-page'

/** Everything that the origin has stored, with bytes read as text, and whether any key could be exported. */
function dumpStorage(page: Page): Promise<{ text: string; records: number; keys: boolean[] }> {
  return page.evaluate(async () => {
    const result = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => request.addEventListener('success', () => resolve(request.result)))
    const stored: unknown[] = []
    for (const { name = '' } of await indexedDB.databases()) {
      const database = await result(indexedDB.open(name))
      for (const store of database.objectStoreNames) {
        stored.push(...(await result(database.transaction(store).objectStore(store).getAll())))
        stored.push(await result(database.transaction(store).objectStore(store).getAllKeys()))
      }
      database.close()
    }
    const keys: boolean[] = []
    const text = JSON.stringify([stored, { ...localStorage }, { ...sessionStorage }], (_, value) => {
      if (value instanceof CryptoKey) keys.push(value.extractable)
      return value instanceof ArrayBuffer || ArrayBuffer.isView(value) ? new TextDecoder().decode(value) : value
    })
    return { text, records: stored.length, keys }
  })
}

function setHidden(page: Page, hidden: boolean): Promise<void> {
  return page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true })
    document.dispatchEvent(new Event('visibilitychange'))
  }, hidden)
}

const SETTINGS_SAY = {
  passkey_prf: 'only the passkey can decrypt them',
  passkey: 'This passkey cannot encrypt',
  passphrase: 'only the passphrase can decrypt them',
}

for (const device of ['passkey_prf', 'passkey', 'passphrase'] as const) {
  test.describe(device, () => {
    test.use({ device })

    test('presents, locks, unlocks and stores nothing readable', async ({ wallet, page, shop }) => {
      await wallet.withPid()
      await shop.startOnThisDevice()
      await wallet.unlock()
      await wallet.share()
      await shop.shows('Welcome, Erika Mustermann')

      await wallet.visit()
      await wallet.unlock()
      await wallet.press('Settings')
      await expect(page.getByText(SETTINGS_SAY[device])).toBeVisible()
      await wallet.press('Lock now')
      await wallet.shows('Your wallet is locked')

      const { text, records, keys } = await dumpStorage(page)
      expect(records).toBeGreaterThan(3)
      for (const secret of ['Mustermann', 'Example Shop', 'urn:eudi', '/issuer', 'eyJhbGci', '"d":', PIN, PASSPHRASE]) {
        expect(text).not.toContain(secret)
      }
      expect(keys).toEqual(device === 'passkey' ? [false] : [])
    })
  })
}

test('refuses a trivial PIN and two that differ', async ({ wallet, page }) => {
  await wallet.visit()
  await wallet.linkAccount()
  await expect(page.getByLabel('New wallet PIN')).toBeFocused()
  await page.keyboard.type('123456')
  await expect(page.getByText('too easy to guess')).toBeVisible()
  await page.keyboard.type(PIN)
  await expect(page.getByLabel('Repeat wallet PIN')).toBeFocused()
  await page.keyboard.type('480918')
  await expect(page.getByText('were not the same')).toBeVisible()
  await wallet.shows('Choose a wallet PIN')
})

test('offers a passphrase when the passkey fails', async ({ wallet, page }) => {
  await page.addInitScript(() => {
    navigator.credentials.create = () => Promise.reject(new DOMException('No provider', 'NotSupportedError'))
  })
  await wallet.visit()
  await wallet.setUp()
  await wallet.press('Use a passphrase instead')
  await wallet.choosePassphrase()
  await wallet.shows('Your cards')
})

test('locks after five minutes without use, counted from the last use', async ({ wallet, page }) => {
  await page.clock.install()
  await wallet.activate()
  await page.clock.fastForward('04:00')
  await wallet.press('Activity')
  await page.clock.fastForward('04:00')
  await wallet.press('Settings')
  await page.clock.fastForward('05:00')
  await wallet.unlock()
  await wallet.shows('Settings')
})

test('locks after a minute in the background, but not after a glance elsewhere', async ({ wallet, page }) => {
  await page.clock.install()
  await wallet.activate()
  await setHidden(page, true)
  await page.clock.fastForward('00:20')
  await setHidden(page, false)
  await wallet.press('Activity')

  await setHidden(page, true)
  await page.clock.fastForward('01:00')
  await setHidden(page, false)
  await wallet.shows('Your wallet is locked')
})

test('someone who cannot get in starts over', async ({ wallet, page }) => {
  await wallet.activate()
  await page.reload()
  await wallet.press(/Start over/)
  await expect(wallet.button('Erase wallet')).toBeDisabled()
  await expect(page.getByText('Revoke it in your account too')).toBeVisible()
  await wallet.press('Keep my wallet')
  await wallet.press(/Start over/)
  await wallet.erase()
  await wallet.setUp()
  await wallet.shows('Your cards')
})

test.describe('two tabs', () => {
  // A virtual authenticator belongs to one tab.
  test.use({ device: 'passphrase' })

  test('locking one locks the other', async ({ wallet, context, origin }) => {
    await wallet.activate()
    const other = await WalletPage.on(await context.newPage(), origin, 'passphrase')
    await other.visit()
    await other.unlock()
    await other.press('Settings')
    await other.press('Lock now')
    await other.shows('Your wallet is locked')
    await wallet.shows('Your wallet is locked')
  })

  test('one follows what the other shares and removes', async ({ wallet, page, context, origin, laptop }) => {
    await wallet.withPid()
    const other = await WalletPage.on(await context.newPage(), origin, 'passphrase')
    await other.visit()
    await other.unlock()
    await other.paste(await laptop.startWithQrCode())
    await other.share()
    await expect(page.getByText('9 copies left')).toBeVisible()

    await wallet.press('Settings')
    await wallet.press('Remove this wallet')
    await wallet.confirm('Remove wallet')
    await expect(other.button('Set up your wallet')).toBeVisible()
  })
})
