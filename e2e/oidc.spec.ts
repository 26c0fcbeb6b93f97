import { expect, test } from '@playwright/test'
import { WalletPage } from './support/browser/wallet-page'
import { SUBSTANTIAL, startOidcProvider } from './support/oidc/provider'
import { startServer } from './support/server'

let upstream: Awaited<ReturnType<typeof startOidcProvider>>
let server: Awaited<ReturnType<typeof startServer>>

test.use({ viewport: { width: 390, height: 844 }, reducedMotion: 'reduce' })

test.beforeAll(async () => {
  test.setTimeout(120_000)
  upstream = await startOidcProvider()
  server = await startServer({ env: upstream.env })
  upstream.register(server.url)
})

test.afterAll(async () => {
  upstream?.close()
  await server?.stop()
})

test('a person signs in at an OpenID provider, after two setbacks, and gets a PID', async ({ page }) => {
  const wallet = await WalletPage.on(page, server.url)
  const problem = page.getByRole('main').getByRole('alert')
  async function signIn(account: string) {
    await wallet.press('Try again')
    await page.getByLabel('Account').fill(account)
    await wallet.press('Sign in')
  }

  await wallet.activate()
  await wallet.press(/^Add a card/)
  await wallet.press(/You need your ID card/)
  await wallet.press('Agree and continue')
  await wallet.shows('Identify yourself with Example eID')
  await expect(page.getByText(`Your ID will go to ${new URL(server.url).host}`)).toBeVisible()

  upstream.isDown = true
  await wallet.press('Continue to Example eID')
  await expect(problem).toContainText('The identification service is not available')
  upstream.isDown = false

  upstream.addAccount({ acr: SUBSTANTIAL }, 'kari')
  await signIn('kari')
  await expect(problem).toContainText('That way of signing in is not secure enough')

  // The provider has a session by now, and must ask again all the same.
  await signIn(upstream.addAccount({}, 'kari'))
  await wallet.finishAdding()
  await wallet.press('Done')
  await wallet.press(/Kari Åse Nordmann.*10 copies left/)
  await expect(wallet.fact('Date of birth')).toHaveText('23 April 1985')
  await expect(wallet.fact('Nationality')).toHaveText(/Norway.*Germany/)
})
