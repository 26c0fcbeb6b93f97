import { SESSION_EXPIRED } from '@/lib/protocol/wallet-backend/calls'
import { expect, test } from './support/browser/fixtures'
import { WalletPage } from './support/browser/wallet-page'

const AWKWARD = [
  { card: 'one-name', name: 'WIDÖDÖ', label: 'Given name', value: 'None' },
  { card: 'diacritics', name: 'ZOË ŞIRÎN MÜLLER-ŁĘCKA', label: 'Family name', value: 'MÜLLER-ŁĘCKA' },
  { card: 'unknown-birthday', name: 'Amir Beispiel', label: 'Date of birth', value: '1975 (day and month unknown)' },
  { card: 'no-address', name: 'Max Mustermann', label: 'Given name', value: 'Max' },
]

for (const { card, name, label, value } of AWKWARD) {
  test(`the card ${card} reads the same in the wallet and the shop`, async ({ wallet, shop }) => {
    await wallet.withPid(card)
    await wallet.press(new RegExp(name))
    await expect(wallet.fact(label)).toHaveText(value)
    await expect(wallet.fact('Street')).toHaveCount(card === 'no-address' ? 0 : 1)

    await shop.startOnThisDevice({ format: 'mso_mdoc' })
    await wallet.unlock()
    await wallet.share()
    await shop.shows(`Welcome, ${name}`)
    await expect(wallet.fact(label)).toHaveText(value)
  })
}

test('a minor sees the answer before the shop does', async ({ wallet, shop }) => {
  await wallet.withPid('minor')
  await shop.startOnThisDevice({ check: 'Over 18 only' })
  await wallet.unlock()
  await expect(wallet.fact('18 or older')).toHaveText('No')
  await wallet.share()
  await shop.shows('Sorry, adults only')
})

test('new copies come at the press of a button', async ({ wallet, page, shop }) => {
  await wallet.withPid()
  await shop.startOnThisDevice()
  await wallet.unlock()
  await wallet.share()
  await shop.shows('Welcome, Erika Mustermann')

  await wallet.visit()
  await wallet.unlock()
  await wallet.press(/9 copies left/)
  await wallet.press('Get new copies')
  await wallet.press('Done')
  await expect(page.getByText('10 copies left').first()).toBeVisible()
  await wallet.press('Activity')
  await expect(page.getByRole('listitem')).toHaveText([/New copies fetched/, /Details shared/, /Card added/])
})

test('adding a card asks for the PIN once the last entry has grown old', async ({ wallet, page }) => {
  await wallet.activate()
  await page.route('**/provider/batch-keys', (route) => route.fulfill({ status: SESSION_EXPIRED, json: {} }), {
    times: 1,
  })
  await wallet.goToIssuer()
  await wallet.identify()
  await wallet.unlock()
  await wallet.enterPin()
  await wallet.shows(/ added$/)
})

test('the identification form works without JavaScript', async ({ wallet, page, browser, origin }) => {
  await wallet.activate()
  await wallet.goToIssuer()
  const context = await browser.newContext({ javaScriptEnabled: false })
  const plain = await WalletPage.on(await context.newPage(), origin)
  await plain.page.goto(page.url())

  await plain.identify('no-address', '000000')
  await expect(plain.page.getByText('That is not this card’s PIN. 2 tries left.')).toBeVisible()
  await expect(plain.page.getByRole('radio', { name: /Max Mustermann/ })).toBeChecked()
  await plain.identify('no-address')
  await plain.page.waitForURL('**/wallet/callback?*')
  const callback = plain.page.url()
  await context.close()

  await page.reload()
  await wallet.shows('This identification is no longer open')
  await page.getByRole('link', { name: 'Go to the wallet' }).click()
  await wallet.unlock()
  await wallet.paste(callback)
  await wallet.shows(/ added$/)
})

test('cancelling the identification returns to the wallet', async ({ wallet }) => {
  await wallet.activate()
  await wallet.goToIssuer()
  await wallet.press('Cancel')
  await wallet.unlock()
  await wallet.shows('You were not identified')
})
