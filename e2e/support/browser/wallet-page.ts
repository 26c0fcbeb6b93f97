import { expect, type Locator, type Page } from '@playwright/test'
import { signUp } from '../portal-client'
import { agreeToLink } from './portal'

export const PIN = '480917'
export const NEW_PIN = '905274'
export const WRONG_PIN = '731652'
export const PASSPHRASE = 'lapis gold river lantern'

/** How the device lets its owner in: a passkey with or without PRF, or no platform authenticator at all. */
export type Device = 'passkey_prf' | 'passkey' | 'passphrase'

export type Account = Awaited<ReturnType<typeof signUp>>

/** The wallet as a person uses it: by what the screens say. */
export class WalletPage {
  /** The account that `linkAccount` made. */
  account: Account | undefined

  private constructor(
    readonly page: Page,
    readonly origin: string,
    readonly device: Device,
    /** Whether the device recognises its owner from now on. */
    readonly setRecognised: (recognised: boolean) => Promise<unknown>,
  ) {}

  static async on(page: Page, origin: string, device: Device = 'passkey_prf'): Promise<WalletPage> {
    const devTools = await page.context().newCDPSession(page)
    // Also hides any real authenticator of the machine that runs the tests.
    await devTools.send('WebAuthn.enable')
    let authenticatorId = ''
    if (device !== 'passphrase') {
      const added = await devTools.send('WebAuthn.addVirtualAuthenticator', {
        options: {
          protocol: 'ctap2',
          ctap2Version: 'ctap2_1',
          transport: 'internal',
          hasResidentKey: true,
          hasUserVerification: true,
          isUserVerified: true,
          hasPrf: device === 'passkey_prf',
        },
      })
      authenticatorId = added.authenticatorId
    }
    // Not `setUserVerified`, after whose refusals the virtual authenticator stays locked.
    return new WalletPage(page, origin, device, (recognised) =>
      devTools.send('WebAuthn.setResponseOverrideBits', { authenticatorId, isBadUV: !recognised }),
    )
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true })
  }

  press(name: string | RegExp): Promise<void> {
    return this.button(name).first().click()
  }

  shows(heading: string | RegExp): Promise<void> {
    return expect(this.page.getByRole('heading', { level: 1 })).toHaveText(heading)
  }

  /** The value beside a label. */
  fact(label: string): Locator {
    return this.page.locator(`dt:text-is("${label}") + dd`)
  }

  async visit(suffix = ''): Promise<void> {
    await this.page.goto(`${this.origin}/wallet${suffix}`)
  }

  hasState(state: 'Installed' | 'Operational' | 'Valid' | 'Uninstalled'): Promise<void> {
    return expect(this.page.getByText(`Wallet state: ${state}`)).toBeVisible()
  }

  /** The quick way through the portal: an account made over HTTP is already signed in, and only consents. */
  async linkAccount(button = 'Set up your wallet'): Promise<void> {
    if (!this.account) {
      this.account = await signUp(this.origin)
      const cookies = [...this.account.browser.cookies].map(([name, value]) => ({ name, value, url: this.origin }))
      await this.page.context().addCookies(cookies)
    }
    await this.press(button)
    await agreeToLink(this.page)
  }

  async choosePin(pin = PIN): Promise<void> {
    await this.page.getByLabel('New wallet PIN').fill(pin)
    await this.page.getByLabel('Repeat wallet PIN').fill(pin)
  }

  async choosePassphrase(): Promise<void> {
    await this.page.getByLabel('Passphrase', { exact: true }).fill(PASSPHRASE)
    await this.page.getByLabel('Repeat passphrase').fill(PASSPHRASE)
    await this.press('Finish setup')
  }

  /** What follows the return from the portal. */
  async finishSetUp(): Promise<void> {
    await this.choosePin()
    await (this.device === 'passphrase' ? this.choosePassphrase() : this.press('Create passkey'))
  }

  async setUp(): Promise<void> {
    await this.linkAccount()
    await this.finishSetUp()
  }

  async activate(): Promise<void> {
    await this.visit()
    await this.setUp()
    await this.shows('Your cards')
  }

  async unlock(): Promise<void> {
    await this.shows('Your wallet is locked')
    if (this.device === 'passphrase') await this.page.getByLabel('Passphrase').fill(PASSPHRASE)
    await this.press('Unlock')
  }

  enterPin(pin = PIN): Promise<void> {
    return this.page.getByLabel('Wallet PIN', { exact: true }).fill(pin)
  }

  async goToIssuer(): Promise<void> {
    await this.press(/^Add a card/)
    await this.press(/You need your ID card/)
    await this.press('Agree and continue')
    await this.shows('Identify yourself with your ID card')
  }

  async identify(card = 'erika', pin = '123456'): Promise<void> {
    const choice = this.page.locator(`[name=card][value="${card}"]`)
    if (!(await choice.isChecked())) {
      await this.page.getByText('Other specimen cards').click()
      await choice.check()
    }
    await this.page.getByLabel('ID card PIN').fill(pin)
    await this.press('Identify and return to wallet')
  }

  /** The PIN of the set-up is still fresh, so the wallet does not ask for it. */
  async finishAdding(): Promise<void> {
    await this.unlock()
    await this.shows(/ added$/)
  }

  /** From nothing to a wallet with a PID, open at its cards. */
  async withPid(card = 'erika'): Promise<void> {
    await this.activate()
    await this.addPid(card)
  }

  async addPid(card = 'erika'): Promise<void> {
    await this.goToIssuer()
    await this.identify(card)
    await this.finishAdding()
    await this.press('Done')
  }

  async paste(link: string): Promise<void> {
    await this.press('Scan')
    await this.page.getByLabel('Or paste a link').fill(link)
    await this.press('Open link')
  }

  async share(pin = PIN): Promise<void> {
    await this.press('Share')
    await this.enterPin(pin)
  }

  /** Accepts the consequences on the screen and passes the unlock method. */
  async confirm(button: string, passphrase = PASSPHRASE): Promise<void> {
    await this.page.getByLabel('I understand').check()
    if (this.device === 'passphrase') await this.page.getByLabel('Passphrase').fill(passphrase)
    await this.press(button)
  }

  async erase(): Promise<void> {
    await this.page.getByLabel('I understand').check()
    await this.press('Erase wallet')
    await expect(this.button('Set up your wallet')).toBeVisible()
  }

  async workerIsReady(): Promise<void> {
    const standing = () =>
      this.page.evaluate(async () => {
        const { installing, waiting, active } = (await navigator.serviceWorker.getRegistration()) ?? {}
        const worker = active ?? waiting ?? installing
        return `${worker?.state ?? 'none'}, ${navigator.serviceWorker.controller ? 'in control' : 'not in control'}`
      })
    // Installing fetches every script of the wallet.
    await expect.poll(standing, { timeout: 90_000, intervals: [100, 250] }).toBe('activated, in control')
  }
}
