import type { Page, Route } from '@playwright/test'
import { expect, test } from './support/browser/fixtures'
import { shows, signIn } from './support/browser/portal'
import type { ShopPage } from './support/browser/shop-page'
import { NEW_PIN, PIN, type WalletPage, WRONG_PIN } from './support/browser/wallet-page'
import type { TestServer } from './support/server'

const ACCOUNT_DELETION = '**/provider/signer/account-deletion'

/** The server acts, but the wallet never hears of it. */
async function loseAnswer(route: Route): Promise<void> {
  await route.fetch()
  await route.abort()
}

async function openPortal({ page, origin }: ShopPage, { account }: WalletPage): Promise<void> {
  if (!account) throw new Error('The wallet has no account.')
  await page.goto(`${origin}/portal`)
  await signIn(page, account)
  await shows(page, 'Your wallets')
}

/** The portal lists exactly one wallet, with this standing. */
async function portalSays({ page, origin }: ShopPage, standing: string): Promise<void> {
  await page.goto(`${origin}/portal`)
  await expect(page.getByText(/^(Active|Blocked|PIN locked|No PIN|Revoked|Removed)$/)).toHaveText([standing])
}

async function startDeletion(wallet: WalletPage): Promise<void> {
  await wallet.press('Settings')
  await wallet.press('Delete your digital ID')
  await wallet.shows('Delete your digital ID?')
}

async function reopen(wallet: WalletPage): Promise<void> {
  await wallet.page.reload()
  await wallet.unlock()
}

async function identifies(wallet: WalletPage, laptop: ShopPage, pin: string): Promise<void> {
  await wallet.paste(await laptop.startWithQrCode())
  await wallet.share(pin)
  await laptop.shows('Welcome, Erika Mustermann')
  await wallet.press('Done')
}

async function recovers(wallet: WalletPage, laptop: ShopPage): Promise<void> {
  await wallet.shows('Choose a new PIN')
  await wallet.choosePin(NEW_PIN)
  await wallet.shows('Your new PIN is set')
  await wallet.hasState('Operational')
  await wallet.press('Add your digital ID')
  await wallet.press(/You need your ID card/)
  await wallet.press('Agree and continue')
  await wallet.identify()
  await wallet.finishAdding()
  await wallet.press('Done')
  await wallet.hasState('Valid')
  await identifies(wallet, laptop, NEW_PIN)
}

async function newestPidIsRevoked(server: TestServer): Promise<boolean> {
  const [newest] = await server.sql('SELECT revoked_at FROM issuer_record ORDER BY created_at DESC LIMIT 1')
  return Boolean(newest?.revoked_at)
}

function requestsOf(page: Page, path: string): string[] {
  const seen: string[] = []
  page.on('request', (request) => request.url().endsWith(path) && seen.push(request.url()))
  return seen
}

test('deleting the PID takes the authenticator, revokes the PID and keeps the wallet', async ({
  wallet,
  page,
  laptop,
  server,
}) => {
  const deletions = requestsOf(page, '/account-deletion')
  await wallet.activate()
  await wallet.hasState('Operational')
  await wallet.addPid()
  await wallet.hasState('Valid')
  await openPortal(laptop, wallet)

  await test.step('the consequences come first', async () => {
    await wallet.press(/Erika Mustermann/)
    await wallet.press('Delete your digital ID')
    await wallet.shows('Delete your digital ID?')
    await expect(page.getByRole('listitem')).toHaveText([
      /every other card and pseudonym/,
      /new wallet PIN/,
      /with your ID card/,
      /activity stay/,
      /Erika Mustermann/,
    ])
    await expect(wallet.button('Delete ID and cards')).toBeDisabled()
  })

  await test.step('someone whom the device does not recognise deletes nothing', async () => {
    await wallet.setRecognised(false)
    await wallet.confirm('Delete ID and cards')
    await expect(page.getByText('The passkey did not work')).toBeVisible()
    await wallet.shows('Delete your digital ID?')
    await wallet.press('Keep everything')
    await wallet.press('Check status')
    await expect(page.getByText('this card is valid')).toBeVisible()
    expect(deletions).toEqual([])
    expect(await newestPidIsRevoked(server)).toBe(false)
    await wallet.setRecognised(true)
  })

  await wallet.press('Delete your digital ID')
  await wallet.confirm('Delete ID and cards')
  await wallet.shows('Choose a new PIN')
  await expect.poll(() => newestPidIsRevoked(server)).toBe(true)
  await portalSays(laptop, 'No PIN')

  await recovers(wallet, laptop)
  await portalSays(laptop, 'Active')
  await wallet.press('Activity')
  await expect(page.getByRole('listitem')).toHaveText([/Details shared/, /Card added/, /Card deleted/, /Card added/])
  await wallet.shows('Activity')
})

test('a locked PIN is reset without knowing it', async ({ wallet, page, laptop }) => {
  await wallet.withPid()
  await wallet.paste(await laptop.startWithQrCode())
  await wallet.press('Share')
  for (const left of ['3 tries left', '2 tries left', '1 try left']) {
    await expect(page.getByText(left)).toBeVisible()
    await wallet.enterPin(WRONG_PIN)
  }
  await wallet.shows('Your wallet PIN is locked')
  await openPortal(laptop, wallet)
  await portalSays(laptop, 'PIN locked')

  await wallet.press('Reset your PIN')
  await wallet.confirm('Delete cards and reset PIN')
  await recovers(wallet, laptop)
  await portalSays(laptop, 'Active')
})

test.describe('with no platform authenticator', () => {
  test.use({ device: 'passphrase' })

  test('a forgotten PIN is reset with the passphrase', async ({ wallet, page, laptop }) => {
    await wallet.withPid()
    await wallet.paste(await laptop.startWithQrCode())
    await wallet.press('Share')
    await wallet.shows('Enter your wallet PIN')
    await wallet.press('Forgot your PIN?')
    await wallet.confirm('Delete cards and reset PIN', 'not the right words at all')
    await expect(page.getByText('That is not this wallet’s passphrase')).toBeVisible()
    await wallet.shows('Reset your PIN?')
    await wallet.confirm('Delete cards and reset PIN')
    await recovers(wallet, laptop)
  })
})

test.describe('an interrupted deletion', () => {
  test('carries on by itself when the connection returns', async ({ wallet, page, context }) => {
    await wallet.withPid()
    await wallet.workerIsReady()
    await startDeletion(wallet)
    await context.setOffline(true)
    await wallet.confirm('Delete ID and cards')
    await wallet.shows('The deletion is not finished')
    await expect(page.getByText('when you are back online')).toBeVisible()
    await context.setOffline(false)
    await wallet.shows('Choose a new PIN')
  })

  for (const [when, interrupt, standing] of [
    ['before its request arrived', (route: Route) => route.abort(), 'Active'],
    ['after its answer was lost', loseAnswer, 'No PIN'],
  ] as const) {
    test(`resumes ${when}, and allows only the log meanwhile`, async ({ wallet, page, laptop }) => {
      await wallet.withPid()
      await page.route(ACCOUNT_DELETION, interrupt)
      await startDeletion(wallet)
      await wallet.confirm('Delete ID and cards')
      await wallet.shows('The deletion is not finished')
      await openPortal(laptop, wallet)
      await portalSays(laptop, standing)

      await wallet.press('See your activity')
      await expect(page.getByRole('listitem')).toHaveText([/Card added/])
      await expect(page.getByRole('navigation')).toHaveCount(0)
      const fetchedRequests = requestsOf(page, '/request')
      await page.goto(await laptop.startWithQrCode())
      await wallet.shows('The deletion is not finished')
      expect(fetchedRequests).toEqual([])

      await page.unroute(ACCOUNT_DELETION)
      await reopen(wallet)
      await recovers(wallet, laptop)
    })
  }

  test('resumes at the new PIN, also when that was set but not confirmed', async ({ wallet, page, laptop }) => {
    await wallet.withPid()
    await startDeletion(wallet)
    await wallet.confirm('Delete ID and cards')
    await wallet.shows('Choose a new PIN')
    await reopen(wallet)

    await page.route('**/provider/signer/accounts', loseAnswer, { times: 1 })
    await wallet.choosePin(WRONG_PIN)
    await expect(page.getByText('No connection')).toBeVisible()
    await reopen(wallet)
    await recovers(wallet, laptop)
  })
})

test.describe('changing the PIN', () => {
  async function changePin(wallet: WalletPage): Promise<void> {
    await wallet.press('Settings')
    await wallet.press('Change your PIN')
    await wallet.choosePin(NEW_PIN)
    await wallet.shows('Enter your current PIN')
  }

  test('takes the old one and keeps the card', async ({ wallet, page, laptop }) => {
    await wallet.withPid()
    await changePin(wallet)
    await wallet.enterPin(WRONG_PIN)
    await expect(page.getByText('Wrong PIN. 2 tries left.')).toBeVisible()
    await wallet.enterPin()
    await wallet.shows('Your PIN has been changed')
    await wallet.press('Done')

    await wallet.paste(await laptop.startWithQrCode())
    await wallet.share(PIN)
    await expect(page.getByText('Wrong PIN. 2 tries left.')).toBeVisible()
    await wallet.enterPin(NEW_PIN)
    await laptop.shows('Welcome, Erika Mustermann')
  })

  test('says that either may be right when the answer is lost', async ({ wallet, page, laptop }) => {
    await wallet.withPid()
    await page.route('**/provider/signer/pin', loseAnswer)
    await changePin(wallet)
    await wallet.enterPin()
    await wallet.shows('Either PIN may be the right one now')
    await wallet.press('Done')
    await identifies(wallet, laptop, NEW_PIN)
  })
})

test.describe('removing the wallet', () => {
  test.beforeEach(async ({ wallet, laptop }) => {
    await wallet.withPid()
    await openPortal(laptop, wallet)
    await wallet.press('Settings')
    await wallet.shows('Settings')
    await wallet.hasState('Valid')
    await wallet.press('Remove this wallet')
    await wallet.shows('Remove this wallet?')
  })

  test('wipes the device and tells the provider', async ({ wallet, laptop, server }) => {
    await wallet.confirm('Remove wallet')
    await wallet.shows('Your wallet has been removed')
    await wallet.hasState('Uninstalled')
    await portalSays(laptop, 'Removed')
    await expect.poll(() => newestPidIsRevoked(server)).toBe(true)

    await wallet.setUp()
    await wallet.press('Activity')
    await expect(wallet.page.getByText('Nothing yet')).toBeVisible()
  })

  test('can erase the device only when the provider is out of reach', async ({ wallet, page, laptop }) => {
    await page.route('**/provider/removal', (route) => route.abort())
    await wallet.confirm('Remove wallet')
    await wallet.shows('The wallet provider could not be told')
    await wallet.press('Erase this device only')
    await wallet.shows('Erase this wallet?')
    await wallet.erase()
    await wallet.shows('Your wallet has been removed')
    await expect(page.getByText('Revoke it in your account too')).toBeVisible()
    await portalSays(laptop, 'Active')
  })
})

test('a revoked wallet says why, keeps its log and is set up again', async ({ wallet, page, laptop, origin }) => {
  await wallet.withPid()
  await openPortal(laptop, wallet)
  await laptop.page.getByRole('button', { name: /^Revoke wallet/ }).click()
  await laptop.page.getByLabel('Something else').check()
  await laptop.page.getByRole('button', { name: 'Revoke now' }).click()
  await expect(laptop.page.getByText('It was revoked at your request.')).toBeVisible()

  // The signed list follows a revocation within its time to live.
  await expect(async () => {
    await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')))
    await expect(page.getByText('This was asked for in your name')).toBeVisible({ timeout: 2000 })
  }).toPass({ timeout: 15_000 })
  await wallet.shows('This wallet has been revoked')
  await wallet.hasState('Installed')

  const contacted: string[] = []
  page.on('request', (request) => contacted.push(request.url().replace(origin, '')))
  await wallet.press('See your activity')
  await expect(page.getByRole('listitem')).toHaveText([/Wallet revoked/, /Card added/])
  await wallet.shows('Activity')
  await page.goto(await laptop.startWithQrCode())
  await wallet.shows('This wallet has been revoked')
  expect(contacted.filter((path) => /^\/(issuer|verifier|trust)/.test(path))).toEqual([])

  await wallet.linkAccount('Set up the wallet again')
  await wallet.unlock()
  await wallet.finishSetUp()
  await wallet.shows('You do not have the right card yet')
  await wallet.press('Decline')
  await laptop.shows('You declined')
  await wallet.press('Done')
  await wallet.hasState('Operational')

  await wallet.addPid()
  await identifies(wallet, laptop, PIN)
  await wallet.press('Activity')
  await expect(page.getByRole('listitem')).toHaveText([/shared/, /added/, /declined/, /Wallet revoked/, /added/])
})
