import { type Browser, expect } from '@playwright/test'
import { topUpCards } from '@/lib/wallet/issuance/refill'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { defaultSelection } from '@/lib/wallet/presentation/selection'
import { takeOffer } from '../../http/credentials/wallets'
import { addLibraryCard } from '../browser/cards'
import { WalletPage } from '../browser/wallet-page'
import { activateNodeWallet, addPid, enterPin, settingsFor } from '../node-wallet'
import { signUp } from '../portal-client'
import type { Site, World } from './world'

export type Links = { request_url: string; wallet_url: string; hosted_url: string }

/** `way` is how a request reaches the wallet: by QR code, by a link on the site, or through the hosted page. */
export type Answering = { at: Site; way: 'scan' | 'link' | 'hosted'; alias?: string; action?: 'register' | 'sign_in' }

/** A person's wallet, as far as the crowd's day needs it. */
export type Holder = {
  activate(): Promise<void>
  addPid(card: string): Promise<void>
  takeOffer(offer: { offer_url: string }): Promise<void>
  /** Returns where the person was sent back to, if anywhere. */
  answer(links: Links, how: Answering): Promise<string | undefined>
}

export function nodeHolder({ provider, pidIssuer }: World) {
  const holder = {
    wallet: undefined as unknown as Awaited<ReturnType<typeof activateNodeWallet>>,
    async activate() {
      const settings = { ...(await settingsFor(provider.url)), issuers: [`${pidIssuer.url}/issuer`] }
      holder.wallet = await activateNodeWallet(provider.url, { settings }, await signUp(provider.url))
    },
    addPid: async (card: string) => void (await addPid(holder.wallet, card)),
    takeOffer: async (offer: { offer_url: string }) => void (await takeOffer(holder.wallet, offer, {})),
    async answer({ request_url }: Links, { alias }: Answering) {
      const request = await openRequest(holder.wallet, request_url)
      const selection = { ...defaultSelection(request.view.needs), alias }
      const { redirectUri } = await present(holder.wallet, request, enterPin, selection)
      await topUpCards(holder.wallet)
      return redirectUri
    },
  }
  return holder satisfies Holder
}

const AGREE = { register: 'Register', sign_in: 'Sign in' }

export async function browserHolder({ provider, site }: World, browser: Browser): Promise<Holder> {
  const context = await browser.newContext({ viewport: { width: 390, height: 844 }, reducedMotion: 'reduce' })
  const page = await context.newPage()
  page.setDefaultTimeout(30_000)
  const wallet = await WalletPage.on(page, provider.url)

  async function open(links: Links, { at, way }: Answering): Promise<void> {
    if (way === 'scan') {
      if (!page.url().startsWith(provider.url)) await wallet.visit().then(() => wallet.unlock())
      return wallet.paste(links.request_url)
    }
    site.page.link = way === 'link' ? links.wallet_url : links.hosted_url
    await page.goto(`${site.originOf(at)}/start`)
    await page.getByRole('link', { name: 'Use your wallet' }).click()
    if (way === 'hosted') await page.getByRole('link', { name: 'Open the Tessera wallet' }).click()
    await wallet.unlock()
  }

  return {
    async activate() {
      await wallet.activate()
      await wallet.workerIsReady()
    },
    async addPid(card) {
      // The home screen checks a first card by itself, which must not fall into the next person's step.
      await Promise.all([page.waitForResponse(/\/issuer\/status\//, { timeout: 120_000 }), wallet.addPid(card)])
    },
    takeOffer: (offer) => addLibraryCard(wallet, offer),
    async answer(links, how) {
      const { way, alias, action } = how
      await open(links, how)
      if (alias) await page.getByLabel('Your name for it').fill(alias)
      await wallet.press(action ? AGREE[action] : 'Share')
      await wallet.enterPin()
      if (way === 'scan') {
        // The button waits for a refill to end.
        await wallet.press('Done')
        return undefined
      }
      await expect(page.getByRole('heading', { name: 'Welcome back' })).toBeVisible()
      return page.url()
    },
  }
}
