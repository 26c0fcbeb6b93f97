import { expect, type Locator, type Page } from '@playwright/test'
import type { CredentialFormat } from '@/lib/formats/credential'

const ON_ACCOUNT_PAGE = ['Add proof of age', 'Lock with a pseudonym'] as const

export type Choice = {
  check?:
    | 'Identify me'
    | 'Over 18 only'
    | 'Member discount'
    | 'Member’s wine'
    | 'Create an account under a pseudonym'
    | 'Pseudonym with proof of age'
    | 'Sign in with a pseudonym'
    | (typeof ON_ACCOUNT_PAGE)[number]
  format?: CredentialFormat
}

export class ShopPage {
  constructor(
    readonly page: Page,
    readonly origin: string,
  ) {}

  get qrCode(): Locator {
    return this.page.getByRole('img', { name: 'QR code for your wallet' })
  }

  shows(heading: string): Promise<void> {
    return expect(this.page.getByRole('heading', { level: 1 })).toHaveText(heading)
  }

  /** Its heading is "Your account", or "You are not signed in". */
  async openAccount(): Promise<void> {
    await this.page.goto(`${this.origin}/shop/account`)
  }

  fact(label: string): Locator {
    return this.page.locator(`dt:text-is("${label}") + dd`)
  }

  async customerNumber(): Promise<string> {
    await this.openAccount()
    return this.fact('Customer number').innerText()
  }

  async signOut(): Promise<void> {
    await this.openAccount()
    await this.page.getByRole('button', { name: 'Sign out' }).click()
    await this.shows('You are not signed in')
  }

  async startOnThisDevice(choice: Choice = {}): Promise<void> {
    await this.start(choice)
    await this.page.getByRole('link', { name: 'Open the Tessera wallet' }).click()
  }

  /** Returns the link that the page offers beside the code. */
  async startWithQrCode(choice: Choice = {}): Promise<string> {
    await this.start(choice)
    return this.page.getByLabel('Paste this link into your wallet').inputValue()
  }

  /** Leads to the hosted page. */
  async start({ check = 'Identify me', format }: Choice = {}): Promise<void> {
    await this.page.goto(`${this.origin}/shop${ON_ACCOUNT_PAGE.some((name) => name === check) ? '/account' : ''}`)
    const form = this.page.getByRole('form', { name: check })
    if (format) {
      await form.getByText('Options for developers').click()
      await form.locator(`[value="${format}"]`).check()
    }
    await form.getByRole('button', { name: 'Continue with your wallet' }).click()
  }
}
