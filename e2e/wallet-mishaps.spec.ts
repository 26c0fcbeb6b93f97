import { expect, test } from './support/browser/fixtures'

const RESPONSE = '**/verifier/exchanges/*/response'

test('the portal’s consent survives a reload, and is asked for again once it is too old', async ({
  wallet,
  page,
  server,
  origin,
}) => {
  await wallet.visit()
  await wallet.workerIsReady()
  await wallet.shows('Your identity, in your hands')
  await wallet.linkAccount()
  await wallet.shows('Choose a wallet PIN')
  await expect(page).toHaveURL(`${origin}/wallet`)
  await page.reload()

  await server.sql("UPDATE provider_activation_grant SET consented_at = consented_at - interval '1 hour'")
  await wallet.finishSetUp()
  await wallet.shows('Confirm with your account again')
  await wallet.linkAccount('Go to your account')
  await wallet.finishSetUp()
  await wallet.shows('Your cards')
})

test('another name of the server leads to the wallet’s own, with the link', async ({ page, origin }) => {
  await page.goto(`${origin.replace('localhost', '127.0.0.1')}/wallet#link=nonsense`)
  await expect(page.getByText('There is no wallet in this browser yet')).toBeVisible()
  await expect(page).toHaveURL(`${origin}/wallet`)
})

test('a card that its issuer has revoked is marked, and the wallet is no longer valid', async ({
  wallet,
  page,
  server,
}) => {
  await wallet.withPid()
  await wallet.press(/Erika Mustermann/)
  await page.route('**/issuer/**', (route) => route.abort())
  await wallet.press('Check status')
  await expect(page.getByText('The status could not be checked')).toBeVisible()
  await wallet.shows('Digital ID')
  await page.unrouteAll()

  await server.sql("UPDATE platform_status_entry SET value = 1 WHERE owner = 'issuer'")
  await server.sql("UPDATE platform_status_list SET revision = revision + 1 WHERE owner = 'issuer'")
  // The signed list follows a revocation within its time to live.
  await expect(async () => {
    if (await wallet.button('Check status').isVisible()) await wallet.button('Check status').click({ timeout: 2000 })
    await expect(page.getByText('This card has been revoked')).toBeVisible({ timeout: 2000 })
  }).toPass({ timeout: 15_000 })
  await wallet.shows('Digital ID')
  await wallet.press('Cards')
  await wallet.hasState('Operational')
  await expect(wallet.button(/Erika Mustermann.*Revoked/)).toBeVisible()
  await wallet.shows('Your cards')
})

test('a card that did not arrive is finished from the home screen', async ({ wallet, context }) => {
  await wallet.activate()
  await context.route('**/provider/batch-keys', (route) => route.abort())
  await wallet.goToIssuer()
  await wallet.identify()
  await wallet.unlock()
  await wallet.press('Back to your cards')
  await context.unroute('**/provider/batch-keys')
  await expect(wallet.button(/^Finish adding/)).toBeVisible()
  await wallet.shows('Your cards')
  await wallet.press(/^Finish adding/)
  await wallet.shows(/ added$/)
})

test('an answer without a confirmation is sent again without a PIN, and never called failed', async ({
  wallet,
  page,
  laptop,
}) => {
  await wallet.withPid()
  await page.route(RESPONSE, (route) => route.fetch().then(() => route.abort()), { times: 1 })
  await wallet.paste(await laptop.startWithQrCode())
  await wallet.share()
  await wallet.shows('No reply from Example Shop')
  await wallet.press('Send it again')
  await wallet.shows('Your answer may have arrived')
  await expect(wallet.button('Try again')).toHaveCount(0)
  await laptop.shows('Welcome, Erika Mustermann')
})

test('a refused answer offers the way back to the service', async ({ wallet, page, laptop, origin }) => {
  await wallet.withPid()
  const json = { error: 'invalid_request', redirect_uri: `${origin}/shop` }
  await page.route(RESPONSE, (route) => route.fulfill({ status: 400, json }))
  await wallet.paste(await laptop.startWithQrCode())
  await wallet.share()
  await wallet.shows('The service did not accept your answer')
  await page.getByRole('link', { name: 'Back to the service' }).click()
  await expect(page).toHaveURL(json.redirect_uri)
})

test('the wallet locks itself only after an answer has gone', async ({ wallet, page, laptop }) => {
  await page.clock.install()
  await wallet.withPid()
  await page.route(RESPONSE, async (route) => {
    await page.clock.setSystemTime(Date.now() + 6 * 60_000)
    await page.keyboard.press('Shift')
    await route.continue()
  })
  await wallet.paste(await laptop.startWithQrCode())
  await wallet.share()
  await wallet.unlock()
  await wallet.press('Activity')
  await expect(page.getByRole('listitem').first()).toHaveText(/Details shared/)
})

test('an offer from an issuer that nothing vouches for shows its host', async ({ wallet, page, origin, request }) => {
  const issuer = `${origin}/stranger`
  const known = await (await request.get(`${origin}/.well-known/openid-credential-issuer/issuer`)).json()
  await page.route('**/openid-credential-issuer/stranger', (route) =>
    route.fulfill({ json: { ...known, credential_issuer: issuer } }),
  )
  await wallet.activate()
  const offer = JSON.stringify({ credential_issuer: issuer, credential_configuration_ids: ['pid_mdoc'] })
  await wallet.paste(`openid-credential-offer://?${new URLSearchParams({ credential_offer: offer })}`)
  await wallet.shows('A card from an unknown issuer')
  await expect(page.getByText(new URL(origin).host, { exact: true })).toBeVisible()
  await expect(page.getByText('Tessera PID Provider')).toHaveCount(0)
})
