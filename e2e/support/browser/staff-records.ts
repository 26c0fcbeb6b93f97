import { type Browser, expect, type Page } from '@playwright/test'
import { enrolStaff } from '../portal-client'
import type { TestServer } from '../server'

/** The staff's list of credentials, in a browser of its own. */
export class StaffRecords {
  private constructor(
    readonly page: Page,
    readonly origin: string,
  ) {}

  static async open(browser: Browser, server: TestServer): Promise<StaffRecords> {
    const { cookies } = (await enrolStaff(server, 'support')).browser
    const context = await browser.newContext()
    await context.addCookies([...cookies].map(([name, value]) => ({ name, value, url: server.url })))
    return new StaffRecords(await context.newPage(), server.url)
  }

  /** One state for each of the subject's records, the newest first. */
  async show(subject: string, ...states: string[]): Promise<void> {
    await this.page.goto(`${this.origin}/portal/staff/credentials?q=${subject}`)
    const rows = this.page.locator('tbody tr')
    await expect(rows).toHaveCount(states.length)
    for (const [index, state] of states.entries())
      await expect(rows.nth(index).getByText(state, { exact: true }).and(this.page.locator(':not(dt)'))).toBeVisible()
  }
}
