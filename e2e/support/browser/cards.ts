import { expect } from '@playwright/test'
import type { ShopPage } from './shop-page'
import type { WalletPage } from './wallet-page'

export const LIBRARY = /^Library card Tessera/

export async function goHome(wallet: WalletPage): Promise<void> {
  await wallet.press('Cards')
  await wallet.shows('Your cards')
}

export async function acceptOffer(wallet: WalletPage, { offer_url }: { offer_url: string }): Promise<void> {
  await wallet.paste(offer_url)
  await wallet.press('Agree and continue')
}

export async function addLibraryCard(wallet: WalletPage, offer: { offer_url: string }): Promise<void> {
  await acceptOffer(wallet, offer)
  await wallet.shows('Library card added')
  await wallet.press('Done')
}

export async function openLibraryCard(wallet: WalletPage): Promise<void> {
  await goHome(wallet)
  await wallet.press(LIBRARY)
  await wallet.shows('Library card')
}

/** On a card's screen. An issuer takes a moment to publish a change. */
export async function checkUntil(wallet: WalletPage, text: string): Promise<void> {
  await expect(async () => {
    if (await wallet.button('Check status').isVisible()) await wallet.press('Check status')
    await expect(wallet.page.getByText(text)).toBeVisible({ timeout: 1000 })
  }).toPass({ timeout: 20_000 })
}

/** Asks for the member discount by QR code. The verifier may hold a status list for a second longer. */
export async function askForDiscount(
  wallet: WalletPage,
  shop: ShopPage,
  { warning, result }: { warning?: string; result: string },
): Promise<void> {
  const heading = shop.page.getByRole('heading', { level: 1 })
  await expect
    .poll(
      async () => {
        await wallet.paste(await shop.startWithQrCode({ check: 'Member discount' }))
        await wallet.shows('Example Shop asks for your details')
        await expect(wallet.page.getByText(warning ?? 'You can still share it')).toHaveCount(warning ? 1 : 0)
        await wallet.share()
        await expect(wallet.button(/^(Done|Back to your cards)$/)).toBeEnabled()
        await wallet.press(/^(Done|Back to your cards)$/)
        await expect(shop.qrCode).toBeHidden()
        return heading.textContent()
      },
      { timeout: 45_000 },
    )
    .toBe(result)
  await shop.shows(result)
}
