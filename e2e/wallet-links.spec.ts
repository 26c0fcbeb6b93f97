import { expect, test } from './support/browser/fixtures'
import { submitCard } from './support/node-wallet'

test('a request waits while a newcomer sets up the wallet and gets a PID', async ({ wallet, page, shop }) => {
  await shop.startOnThisDevice()
  await expect(page.getByText('There is no wallet in this browser yet')).toBeVisible()
  await wallet.setUp()
  await wallet.shows('You do not have the right card yet')
  await wallet.goToIssuer()
  await wallet.identify()
  await wallet.finishAdding()
  await wallet.press('Continue to the request')
  await wallet.share()
  await shop.shows('Welcome, Erika Mustermann')
})

test('a link leaves the address bar, survives a reload and runs once', async ({ wallet, page, origin, laptop }) => {
  await wallet.withPid()
  await page.goto(await laptop.startWithQrCode())
  await wallet.shows('Example Shop asks for your details')
  await expect(page).toHaveURL(`${origin}/wallet`)

  await page.reload()
  await wallet.unlock()
  await wallet.press('Share')
  await wallet.press('Back')
  await wallet.share()
  await wallet.shows('Shared with Example Shop')

  await page.reload()
  await wallet.unlock()
  await wallet.shows('Your cards')
})

test('a request arrives as plain query parameters', async ({ wallet, page, origin, laptop }) => {
  await wallet.withPid()
  const link = new URLSearchParams(new URL(await laptop.startWithQrCode()).hash.slice(1)).get('link')
  await wallet.visit(new URL(String(link)).search)
  await wallet.unlock()
  await expect(page).toHaveURL(`${origin}/wallet`)
  await wallet.share()
  await laptop.shows('Welcome, Erika Mustermann')
})

test('Back and Forward move between screens without locking', async ({ wallet, page, laptop }) => {
  await wallet.withPid()
  await wallet.paste(await laptop.startWithQrCode())
  await wallet.press('Share')
  await wallet.shows('Enter your wallet PIN')
  await page.goBack()
  await wallet.shows('Scan a code')
  await page.goBack()
  await expect(page.getByRole('heading', { name: 'Your cards' })).toBeFocused()
  await page.goForward()
  await page.goForward()
  await wallet.share()
  await laptop.shows('Welcome, Erika Mustermann')
})

test('a same-device check does not finish in another browser', async ({ wallet, page, laptop }) => {
  await wallet.withPid()
  await laptop.startOnThisDevice()
  await laptop.page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
  await laptop.page.getByRole('button', { name: 'Copy link' }).click()
  await expect(laptop.page.getByText('Link copied')).toBeVisible()
  await wallet.paste(await laptop.page.evaluate(() => navigator.clipboard.readText()))
  await wallet.share()
  await wallet.shows('You started in another browser')
  await expect(page.getByText('Erika')).toHaveCount(0)
})

test('an offer opens by a link on this device, and a return in another browser is carried back', async ({
  wallet,
  page,
  origin,
  laptop,
}) => {
  await wallet.activate()
  const offer = JSON.stringify({
    credential_issuer: `${origin}/issuer`,
    credential_configuration_ids: ['pid_sd_jwt'],
    grants: { authorization_code: {} },
  })
  const link = `haip-vci://?credential_offer=${encodeURIComponent(offer)}`
  await wallet.visit(`#link=${encodeURIComponent(link)}`)
  await wallet.press('Agree and continue')
  await wallet.shows('Identify yourself with your ID card')

  // As on iOS, where Safari takes over from the app on the home screen.
  await laptop.page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
  await laptop.page.goto((await submitCard(page.url())).href)
  await expect(laptop.page.getByText('You started adding a card somewhere else')).toBeVisible()
  await laptop.page.getByRole('button', { name: 'Copy link' }).click()
  await expect(laptop.page.getByText('Link copied')).toBeVisible()

  await wallet.visit()
  await wallet.unlock()
  await wallet.paste(await laptop.page.evaluate(() => navigator.clipboard.readText()))
  await wallet.shows(/ added$/)
})

test('a pasted openid4vp link is fetched once, and stays open while the network goes and comes', async ({
  wallet,
  page,
  context,
  laptop,
}) => {
  await wallet.withPid()
  const link = String(new URLSearchParams(new URL(await laptop.startWithQrCode()).hash.slice(1)).get('link'))
  expect(link).toMatch(/^openid4vp:/)
  const requested: string[] = []
  page.on('request', (request) => requested.push(request.isNavigationRequest() ? 'a page' : request.url()))
  await wallet.paste(link)
  await wallet.shows('Example Shop asks for your details')

  await context.setOffline(true)
  await expect(page.getByText('You are offline')).toBeVisible()
  await context.setOffline(false)
  await expect(page.getByText('You are offline')).toBeHidden()
  await wallet.share()
  await laptop.shows('Welcome, Erika Mustermann')
  expect(requested.filter((url) => url === new URL(link).searchParams.get('request_uri'))).toHaveLength(1)
  expect(requested).not.toContain('a page')
})

test('says so when a link or a picture is not for a wallet', async ({ wallet, page }) => {
  await wallet.activate()
  await wallet.paste('javascript:alert(1)')
  await expect(page.getByText('That link is not meant for a wallet')).toBeVisible()
  const buffer = await page.screenshot()
  await page.getByLabel('Choose a picture').setInputFiles({ name: 'no-code.png', mimeType: 'image/png', buffer })
  await expect(page.getByText('We could not read a QR code')).toBeVisible()
  await wallet.visit('#link=nonsense')
  await wallet.shows('This link is not for a wallet')
  await wallet.visit('/callback?code=1&state=2')
  await wallet.unlock()
  await wallet.shows('No card is waiting')
})
