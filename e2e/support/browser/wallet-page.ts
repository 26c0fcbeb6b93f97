import { expect, type Locator, type Page } from '@playwright/test'

export const PIN = '480917'
export const WRONG_PIN = '731652'
export const PASSPHRASE = 'lapis gold river lantern'

/** How the device lets its owner in: a passkey with or without PRF, or no platform authenticator at all. */
export type Device = 'passkey_prf' | 'passkey' | 'passphrase'

/** The wallet as a person uses it: by what the screens say. */
export class WalletPage {
  private constructor(
    readonly page: Page,
    readonly origin: string,
    readonly device: Device,
  ) {}

  static async on(page: Page, origin: string, device: Device = 'passkey_prf'): Promise<WalletPage> {
    const devTools = await page.context().newCDPSession(page)
    // Also hides any real authenticator of the machine that runs the tests.
    await devTools.send('WebAuthn.enable')
    if (device !== 'passphrase') {
      await devTools.send('WebAuthn.addVirtualAuthenticator', {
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
    }
    return new WalletPage(page, origin, device)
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

  async choosePin(): Promise<void> {
    await this.press('Set up your wallet')
    await this.page.getByLabel('New wallet PIN').fill(PIN)
    await this.page.getByLabel('Repeat wallet PIN').fill(PIN)
  }

  async choosePassphrase(): Promise<void> {
    await this.page.getByLabel('Passphrase', { exact: true }).fill(PASSPHRASE)
    await this.page.getByLabel('Repeat passphrase').fill(PASSPHRASE)
    await this.press('Finish setup')
  }

  async setUp(): Promise<void> {
    await this.choosePin()
    await (this.device === 'passphrase' ? this.choosePassphrase() : this.press('Create passkey'))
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

  async share(): Promise<void> {
    await this.press('Share')
    await this.enterPin()
  }

  async erase(): Promise<void> {
    await this.page.getByLabel('I understand').check()
    await this.press('Erase wallet')
    await expect(this.button('Set up your wallet')).toBeVisible()
  }

  async workerIsReady(): Promise<void> {
    await this.page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated')
  }
}
