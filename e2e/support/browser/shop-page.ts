import { expect, type Locator, type Page } from '@playwright/test'
import type { CredentialFormat } from '@/lib/formats/credential'

export type Choice = {
  check?: 'Identify me' | 'Over 18 only' | 'Member discount' | 'Member’s wine'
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
    await this.page.goto(`${this.origin}/shop`)
    const form = this.page.getByRole('form', { name: check })
    if (format) {
      await form.getByText('Options for developers').click()
      await form.locator(`[value="${format}"]`).check()
    }
    await form.getByRole('button', { name: 'Continue with your wallet' }).click()
  }
}
