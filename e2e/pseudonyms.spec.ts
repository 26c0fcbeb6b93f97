import type { Page } from '@playwright/test'
import { expect, test } from './support/browser/fixtures'
import { shows, signIn } from './support/browser/portal'
import type { WalletPage } from './support/browser/wallet-page'
import { addRelyingParty } from './support/relying-party'

type Party = Awaited<ReturnType<typeof addRelyingParty>>

const REGISTER = { pseudonym: { action: 'register' } }
const SIGN_IN = { pseudonym: { action: 'sign_in' } }
const REGISTERING = 'Test Bank asks you to register with a pseudonym'
const ALIAS = 'Your name for it (optional)'

/** Opens the hosted page of a new request, and returns how the Relying Party reads its result. */
async function visit(page: Page, party: Party, body: object) {
  const { id, hosted_url } = (await party.call('POST', 'requests', body)).body
  await page.goto(hosted_url)
  return () => party.read(id)
}

async function onThisDevice(wallet: WalletPage, party: Party, body: object) {
  const result = await visit(wallet.page, party, body)
  await wallet.page.getByRole('link', { name: 'Open the Tessera wallet' }).click()
  await wallet.unlock()
  return result
}

async function fromLaptop(wallet: WalletPage, laptop: Page, party: Party, body: object) {
  const result = await visit(laptop, party, body)
  await wallet.paste(await laptop.getByLabel('Paste this link into your wallet').inputValue())
  return result
}

async function agree(wallet: WalletPage, button: 'Register' | 'Sign in'): Promise<void> {
  await wallet.press(button)
  await wallet.enterPin()
}

/** Ends at the wallet's home screen. */
async function finish(wallet: WalletPage, heading: string): Promise<void> {
  await wallet.shows(heading)
  await expect(wallet.button('Done')).not.toHaveAttribute('aria-disabled')
  await wallet.press('Done')
}

test('use case A: without a card, register, come back, choose, rename and delete', async ({
  wallet,
  page,
  laptop,
  server,
}) => {
  const [bank] = await Promise.all([addRelyingParty(server), wallet.activate()])
  const ids = { first: '', work: '' }

  await test.step('with nothing to sign in with, the bank hears only what the person decides', async () => {
    const result = await fromLaptop(wallet, laptop.page, bank, SIGN_IN)
    await wallet.shows('You have no pseudonym for this')
    expect((await result()).status).toBe('pending')
    await wallet.press('Decline')
    await finish(wallet, 'Request declined')
    expect((await result()).status).toBe('declined')
  })

  await test.step('registers on the same device, and signs in from another', async () => {
    const registered = await onThisDevice(wallet, bank, REGISTER)
    await wallet.shows(REGISTERING)
    await expect(page.getByText('None of your details are shared.')).toBeVisible()
    await agree(wallet, 'Register')
    await wallet.shows('Done')
    const { pseudonym, way } = await registered()
    expect([way, pseudonym.attested_wallet]).toEqual(['this_device', true])
    ids.first = pseudonym.id

    await wallet.visit()
    await wallet.unlock()
    const signedIn = await fromLaptop(wallet, laptop.page, bank, SIGN_IN)
    await wallet.shows('Sign in to Test Bank')
    await expect(page.getByRole('radio')).toHaveCount(0)
    await agree(wallet, 'Sign in')
    await finish(wallet, 'Signed in to Test Bank')
    await laptop.shows('Done')
    expect(await signedIn()).toMatchObject({ way: 'qr_code', pseudonym: { id: ids.first } })
  })

  await test.step('registers a second from another device, whose alias outlasts a cancelled PIN', async () => {
    const registered = await fromLaptop(wallet, laptop.page, bank, REGISTER)
    await expect(page.getByText('You already have a pseudonym here')).toBeVisible()
    await page.getByLabel(ALIAS).fill('<b>Work</b>')
    await wallet.press('Register')
    await wallet.press('Back')
    await expect(page.getByLabel(ALIAS)).toHaveValue('<b>Work</b>')
    await agree(wallet, 'Register')
    await finish(wallet, 'Registered with Test Bank')
    const result = await registered()
    ids.work = result.pseudonym.id
    expect(ids.work).not.toBe(ids.first)
    expect(JSON.stringify(result)).not.toContain('<b>Work')
  })

  await test.step('chooses between them on the same device', async () => {
    const signedIn = await onThisDevice(wallet, bank, SIGN_IN)
    await expect(page.getByRole('radio', { name: /^<b>Work<\/b> Last used/ })).toBeChecked()
    await page.getByRole('radio', { name: /^Pseudonym 1 Last used/ }).check()
    await agree(wallet, 'Sign in')
    await wallet.shows('Done')
    expect((await signedIn()).pseudonym.id).toBe(ids.first)
  })

  await test.step('lists and renames them, behind the unlock', async () => {
    await wallet.visit()
    await wallet.unlock()
    await wallet.press(/^Pseudonyms/)
    await expect(page.getByRole('heading', { level: 2 })).toHaveText(['Test Bank'])
    await expect(page.getByRole('listitem')).toHaveText([/^Pseudonym 1Last used/, /^<b>Work<\/b>Last used/])
    await page.reload()
    await wallet.shows('Your wallet is locked')
    await expect(page.getByText('Test Bank')).toHaveCount(0)
    await wallet.unlock()

    await wallet.press(/^Pseudonym 1/)
    await expect(page.getByRole('listitem')).toHaveText([
      /^Signed in/,
      /^Signed in/,
      /^Pseudonym registered/,
      /^Delete/,
    ])
    await page.getByLabel(ALIAS).fill('Savings')
    await wallet.press('Save name')
    await wallet.shows('Savings')
  })

  await test.step('deletes one, although the first answer is lost', async () => {
    const keys = async () => (await server.sql('SELECT id FROM signer_seed')).length
    const before = await keys()
    await page.route('**/signer/releases', (route) => route.fetch().then(() => route.abort()), { times: 1 })
    await wallet.press('Delete this pseudonym')
    await wallet.shows('Delete “Savings”?')
    await wallet.confirm('Delete pseudonym')
    await wallet.enterPin()
    await expect(page.getByText('Deletion not finished')).toBeVisible()
    await wallet.confirm('Delete pseudonym')
    await wallet.enterPin()
    await finish(wallet, 'Pseudonym deleted')
    await expect(page.getByRole('listitem')).toHaveText([/^<b>Work/])
    expect(await keys()).toBe(before - 1)

    await fromLaptop(wallet, laptop.page, bank, { pseudonym: { action: 'sign_in', id: ids.first } })
    await wallet.shows('You have no pseudonym for this')
    await wallet.press('Back to your cards')
  })

  await wallet.press('Activity')
  await expect(page.getByRole('listitem')).toHaveText([
    /Sign-in failed/,
    /Pseudonym deleted/,
    /Pseudonym could not be deleted/,
    /Signed in with a pseudonym/,
    /Pseudonym registered/,
    /Signed in with a pseudonym/,
    /Pseudonym registered/,
    /Sign-in declined/,
  ])
})

test('use case B: register with an attribute, add more later, and lose it all by revocation', async ({
  wallet,
  page,
  laptop,
  server,
  origin,
}) => {
  const [bank] = await Promise.all([addRelyingParty(server), wallet.withPid()])
  const linked = page.getByText('Your details become linked to it')

  const registered = await fromLaptop(wallet, laptop.page, bank, { ...REGISTER, preset: 'age_over_18' })
  await wallet.shows(REGISTERING)
  await expect(linked).toBeVisible()
  await agree(wallet, 'Register')
  await finish(wallet, 'Registered with Test Bank')
  const { pseudonym, attributes } = await registered()
  expect([pseudonym.same_user, attributes]).toEqual([true, { age_over_18: true }])

  await test.step('adds a name later', async () => {
    const body = { pseudonym: { action: 'sign_in', id: pseudonym.id }, preset: 'identification' }
    const added = await fromLaptop(wallet, laptop.page, bank, body)
    await expect(linked).toBeVisible()
    await expect(page.getByText('Mustermann')).toBeVisible()
    await agree(wallet, 'Sign in')
    await finish(wallet, 'Signed in to Test Bank')
    expect(await added()).toMatchObject({
      pseudonym: { id: pseudonym.id, same_user: true },
      attributes: { family_name: 'Mustermann' },
    })
  })

  await test.step('warns before all keys would end', async () => {
    for (const wish of ['Delete your digital ID', 'Remove this wallet']) {
      await wallet.press('Settings')
      await wallet.press(wish)
      await expect(page.getByText('You will no longer be able to sign in to Test Bank.')).toBeVisible()
      await page.goBack()
    }
  })

  await test.step('once revoked, it can neither register nor sign in', async () => {
    // While it has not seen the signed list, the wallet keeps its pseudonym, and the signer alone stands in the way.
    const statusLists = /\/provider\/status/
    await page.route(statusLists, (route) => route.abort())
    if (!wallet.account) throw new Error('The wallet has no account.')
    await laptop.page.goto(`${origin}/portal`)
    await signIn(laptop.page, wallet.account)
    await shows(laptop.page, 'Your wallets')
    await laptop.page.getByRole('button', { name: /^Revoke wallet/ }).click()
    await laptop.page.getByLabel('Something else').check()
    await laptop.page.getByRole('button', { name: 'Revoke now' }).click()
    await expect(laptop.page.getByText('It was revoked at your request.')).toBeVisible()

    for (const [body, button] of [
      [REGISTER, 'Register'],
      [SIGN_IN, 'Sign in'],
    ] as const) {
      const result = await fromLaptop(wallet, laptop.page, bank, body)
      await agree(wallet, button)
      await expect(wallet.fact('Code')).toHaveText('wallet_revoked')
      expect((await result()).status).toBe('pending')
      await wallet.press('Back to your cards')
    }

    await page.unroute(statusLists)
    await expect(async () => {
      await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')))
      await expect(page.getByText('Your cards, your pseudonyms, your PIN')).toBeVisible({ timeout: 2000 })
    }).toPass({ timeout: 15_000 })
    await wallet.press('See your activity')
    await expect(page.getByRole('listitem').filter({ hasText: 'Pseudonym deleted' })).toContainText('Test Bank')
  })
})

test('the shop opens accounts under a pseudonym, with and without an age proof', async ({ wallet, shop, laptop }) => {
  await wallet.withPid()
  await wallet.paste(await laptop.startWithQrCode({ check: 'Create an account under a pseudonym' }))
  await wallet.page.getByLabel(ALIAS).fill('Juice')
  await agree(wallet, 'Register')
  await finish(wallet, 'Registered with Example Shop')
  await laptop.shows('Your account is open')
  const number = await laptop.customerNumber()
  await expect(laptop.fact('Over 18')).toHaveText('Not shown')

  await shop.startOnThisDevice({ check: 'Pseudonym with proof of age' })
  await wallet.unlock()
  await agree(wallet, 'Register')
  await shop.shows('Your account is open')
  expect(await shop.customerNumber()).not.toBe(number)
  await expect(shop.fact('Over 18')).toHaveText('Yes')
  await shop.signOut()

  await shop.startOnThisDevice({ check: 'Sign in with a pseudonym' })
  await wallet.unlock()
  await wallet.page.getByRole('radio', { name: /^Juice/ }).check()
  await agree(wallet, 'Sign in')
  await shop.shows('Welcome back')
  expect(await shop.customerNumber()).toBe(number)

  await shop.startOnThisDevice({ check: 'Add proof of age' })
  await wallet.unlock()
  await agree(wallet, 'Sign in')
  await shop.shows('Your age is noted')
  await laptop.openAccount()
  await expect(laptop.fact('Over 18')).toHaveText('Yes')
})
