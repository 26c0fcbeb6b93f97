import type { WalletPage } from '../support/browser/wallet-page'
import { FORMATS, NAMES } from './credo/pid'
import type { Credo } from './credo/services'
import type { RequestOptions } from './credo/verifier'
import { expect, test } from './support/fixtures'
import { asReported, ERIKA, namesQuery } from './support/queries'

async function accept(wallet: WalletPage, link: string): Promise<void> {
  await wallet.paste(link)
  await wallet.press('Agree and continue')
}

async function seeAdded(wallet: WalletPage): Promise<void> {
  await wallet.shows('Credo ID added')
  await wallet.press('Done')
}

/** Returns what Credo's verifier made of the answer. */
async function showToCredo(wallet: WalletPage, credo: Credo, options: RequestOptions): Promise<unknown> {
  const { id, link } = await credo.request(options)
  await wallet.paste(link)
  await wallet.shows('Credo Verifier asks for your details')
  // It has no registration certificate.
  await wallet.page.getByLabel('I have read the warning').check()
  await wallet.share()
  await expect.poll(async () => (await credo.result(id)).state).not.toMatch(/^Request/)
  const { error, claims } = await credo.result(id)
  expect(error).toBeUndefined()
  await wallet.shows('Shared with Credo Verifier')
  await wallet.press('Done')
  expect(JSON.stringify(claims), 'a claim that was not asked for').not.toContain('birth')
  return claims
}

for (const format of FORMATS) {
  const query = namesQuery(format)

  test.describe(format, () => {
    test("the wallet takes Credo's pre-authorized offer, and presents to both verifiers", async ({
      wallet,
      page,
      credo,
      bank,
    }) => {
      await wallet.activate()
      const { link, txCode = '' } = await credo.offer({ format, txCode: true })
      await wallet.paste(link)
      // Only signed metadata earns the card its name here.
      await wallet.shows('Add Credo ID')
      await wallet.press('Agree and continue')
      await page.getByLabel('Code', { exact: true }).fill(txCode)
      await wallet.press('Add the card')
      await seeAdded(wallet)
      await expect(wallet.button(/Credo ID.*10 copies left/)).toBeVisible()

      await test.step("Credo's verifier", async () => {
        expect(await showToCredo(wallet, credo, { query })).toMatchObject([asReported(format, NAMES)])
      })

      await test.step("Tessera's verifier", async () => {
        const { id, request_url } = await bank.ask(query)
        await wallet.paste(request_url)
        await wallet.share()
        await wallet.press('Done')
        expect((await bank.read(id)).credentials.pid[0].claims).toEqual(asReported(format, NAMES))
      })
    })

    test("the wallet signs in at Credo's issuer, and refuses a stranger's card", async ({ wallet, page, credo }) => {
      await wallet.activate()
      await accept(wallet, (await credo.offer({ format, grant: 'authorization_code' })).link)
      await page.getByLabel('Account').fill(credo.account)
      await page.getByRole('button', { name: 'Sign in' }).click()
      await wallet.unlock()
      await seeAdded(wallet)
      expect(await showToCredo(wallet, credo, { query })).toMatchObject([asReported(format, NAMES)])

      await accept(wallet, (await credo.offer({ format, issuer: 'stranger' })).link)
      await wallet.shows('This issuer is not trusted')
      await wallet.press('Back to your cards')
      await expect(wallet.button(/^Credo ID.*/)).toHaveCount(1)
    })
  })
}

test("the wallet presents Tessera's PID to Credo's verifier in both formats", async ({ wallet, credo }) => {
  await wallet.withPid()
  for (const format of FORMATS) {
    expect(await showToCredo(wallet, credo, { query: namesQuery(format) })).toMatchObject([asReported(format, ERIKA)])
  }
})
