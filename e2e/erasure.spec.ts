import { readFile } from 'node:fs/promises'
import type { Locator, Page } from '@playwright/test'
import { randomToken } from '@/lib/formats/bytes'
import { seal } from '@/lib/wallet/migration/envelope'
import { openClub } from './support/browser/club'
import { expect, test } from './support/browser/fixtures'
import type { ShopPage } from './support/browser/shop-page'
import { WalletPage } from './support/browser/wallet-page'
import { sdJwtQuery } from './support/relying-party'

const PASSWORD = 'seven quiet harbour lights'

const rows = (page: Page): Locator => page.getByRole('main').getByRole('listitem')

async function openHolders(wallet: WalletPage): Promise<void> {
  await wallet.press('Activity')
  await wallet.press('Who has your data')
  await wallet.shows('Who has your data')
}

/** Taps a link that would open another app or site, and returns its address. */
async function follow(page: Page, name: RegExp): Promise<URL> {
  const link = page.getByRole('link', { name })
  await link.evaluate((element) => element.addEventListener('click', (event) => event.preventDefault()))
  await link.click()
  await expect(page.getByText('The start is noted in your activity').first()).toBeVisible()
  return new URL((await link.getAttribute('href')) ?? '')
}

async function download(wallet: WalletPage, button: string): Promise<Buffer> {
  const [saved] = await Promise.all([wallet.page.waitForEvent('download'), wallet.press(button)])
  return readFile(await saved.path())
}

async function importFile(wallet: WalletPage, buffer: Buffer, password = PASSWORD): Promise<void> {
  await wallet.press('Settings')
  await wallet.press('Import from another wallet')
  await wallet.page.getByLabel('Exported file').setInputFiles({ name: 'export.jwe', mimeType: 'text/plain', buffer })
  await wallet.page.getByLabel('Password of the file').fill(password)
  await wallet.press('Import')
}

/** From the list to the endpoint's first page. */
async function askShop(wallet: WalletPage): Promise<void> {
  await openHolders(wallet)
  await wallet.press(/^Example Shop/)
  await wallet.press('Ask for erasure')
  await wallet.shows('Erase your data at Example Shop')
}

test('the shop erases its customer and not her namesake, and only its own answer counts', async ({
  wallet,
  page,
  shop,
  laptop,
  context,
  origin,
}) => {
  const namesake = await WalletPage.on(laptop.page, origin)
  async function becomeCustomer(person: WalletPage, at: ShopPage, card: string): Promise<string> {
    await person.withPid(card)
    await at.startOnThisDevice()
    await person.unlock()
    await person.share()
    await at.shows('Welcome, Erika Mustermann')
    return at.customerNumber()
  }
  const [hers, theirs] = await Promise.all([
    becomeCustomer(wallet, shop, 'erika'),
    becomeCustomer(namesake, laptop, 'double'),
  ])
  expect(hers).not.toBe(theirs)

  const callbacks: { url: string; byWorker: boolean }[] = []
  context.on('response', (response) => {
    const url = response.url()
    if (url.startsWith(`${origin}/wallet/callback`)) callbacks.push({ url, byWorker: response.fromServiceWorker() })
  })
  async function arriveAt(url: string): Promise<void> {
    await page.goto(url)
    await wallet.unlock()
  }
  await arriveAt(`${origin}/wallet`)
  await wallet.workerIsReady()

  await test.step('cancelling erases nothing', async () => {
    await askShop(wallet)
    await wallet.press('Cancel and return to your wallet')
    await wallet.unlock()
    await wallet.shows('You cancelled the request')
    await wallet.press('Done')
  })

  await test.step('a forged callback leaves the request without an answer', async () => {
    await askShop(wallet)
    await arriveAt(`${origin}/wallet/callback?erasure=${randomToken()}&outcome=erased`)
    await wallet.shows('This answer cannot be trusted')
    await wallet.press('Done')
    await expect(rows(page)).toHaveText([/Example Shop.*Family name.*no answer yet/])
    expect(await shop.customerNumber()).toBe(hers)
  })

  await test.step('she shows who she is, confirms, and is gone', async () => {
    await arriveAt(`${origin}/wallet`)
    await askShop(wallet)
    await wallet.press('Use my digital ID')
    await page.getByRole('link', { name: 'Open the Tessera wallet' }).click()
    await wallet.unlock()
    await wallet.share()
    await expect(page.getByRole('heading', { name: 'Erase everything?' })).toBeVisible()
    await expect(wallet.fact('Place of birth')).toContainText('Berlin')
    await wallet.press('Erase my data')
    await wallet.unlock()
    await wallet.shows('Your data has been erased')
    await wallet.press('Done')
    await expect(rows(page)).toHaveText([/No service is known/])
    await wallet.press('Activity')
    await wallet.press(/Data erased/)
    await expect(page.locator('h2:text-is("You asked them to erase") + ul')).toContainText('Family name')

    await shop.openAccount()
    await shop.shows('You are not signed in')
    expect(await laptop.customerNumber()).toBe(theirs)
  })

  await test.step('the callback reached no server, and works once', async () => {
    expect(callbacks.map(({ byWorker }) => byWorker)).toEqual([true, true, true])
    await arriveAt(callbacks.at(-1)?.url ?? '')
    await wallet.shows('This answer cannot be trusted')
  })

  await test.step('coming back makes her a new customer', async () => {
    await shop.startOnThisDevice()
    await wallet.unlock()
    await wallet.share()
    await shop.shows('Welcome, Erika Mustermann')
    expect([hers, theirs]).not.toContain(await shop.customerNumber())
  })
})

test('each error of an endpoint has its screen; erasure by pseudonym then ends the account and offers to delete it', async ({
  wallet,
  page,
  shop,
  origin,
}) => {
  test.slow()
  await wallet.activate()
  await shop.startOnThisDevice({ check: 'Create an account under a pseudonym' })
  await wallet.unlock()
  await wallet.press('Register')
  await wallet.enterPin()
  await shop.shows('Your account is open')
  await wallet.visit()
  await wallet.unlock()
  await openHolders(wallet)
  await expect(rows(page)).toHaveText([/Example Shop1 pseudonym/])
  await wallet.press(/^Example Shop/)

  for (const [error, title] of Object.entries({
    bad_request: 'They did not understand the request',
    unauthorized: 'They could not confirm that it is you',
    server_error: 'Something went wrong on their side',
    temporarily_unavailable: 'They cannot do it right now',
  })) {
    await wallet.press('Ask for erasure')
    await wallet.shows('Erase your data at Example Shop')
    // Where the endpoint sends the browser after such a fault. Leaving from there tells the wallet.
    await page.goto(`${page.url()}?problem=${error}`)
    await wallet.press('Cancel and return to your wallet')
    await wallet.unlock()
    await wallet.shows(title)
    await expect(page.getByText('The person left before confirming')).toBeVisible()
    await expect(wallet.button(/^Delete/)).toBeHidden()
    await wallet.press('Ask again')
  }

  await wallet.press('Ask for erasure')
  await wallet.shows('Erase your data at Example Shop')
  await wallet.press('Use my pseudonym')
  await page.getByRole('link', { name: 'Open the Tessera wallet' }).click()
  await wallet.unlock()
  await wallet.press('Sign in')
  await wallet.enterPin()
  await expect(wallet.fact('You showed')).toHaveText('Your pseudonym')
  await wallet.press('Erase my data')
  await wallet.unlock()
  await wallet.shows('Your data has been erased')
  const offer = wallet.button(/^Delete “Pseudonym 1” from your wallet/)
  await expect(offer).toBeVisible()

  // The offer stays with the entry until it is taken.
  await wallet.press('Done')
  await expect(rows(page)).toHaveText([/No service is known/])
  await wallet.press('Activity')
  await wallet.press(/Data erased/)
  await offer.click()
  await expect(page.getByText('Example Shop has erased the account')).toBeVisible()
  await wallet.confirm('Delete pseudonym')
  await wallet.enterPin()
  await wallet.shows('Pseudonym deleted')
  await page.goto(`${origin}/shop/account`)
  await shop.shows('You are not signed in')
})

test('without an endpoint: the EU way, a report, search, and the move to a new wallet', async ({
  wallet,
  page,
  context,
  server,
  laptop,
  origin,
}) => {
  const club = await openClub(server, context)
  const registration = {
    entity_id: `${origin}/club`,
    purpose: [{ lang: 'en', value: 'To admit members' }],
    support_uri: ['tel:+4930123456', 'mailto:help@club.example?bcc=spy@club.example', 'https://club.example/help'],
    supervisory_authority: { name: 'Berlin Authority', email: 'dpa@authority.example', phone: '+49 30 138890' },
  }
  async function show(claim: string): Promise<void> {
    await wallet.paste(await club.ask(sdJwtQuery([claim]), registration))
    await wallet.share()
    await wallet.press('Done')
  }
  await wallet.withPid()

  await test.step('one name does not identify, and a second claim does', async () => {
    await show('family_name')
    await openHolders(wallet)
    await expect(rows(page)).toHaveText([/No service is known/])
    await page.getByRole('switch', { name: 'Show all services' }).check()
    await expect(rows(page)).toHaveText([/Chess <b>Club<\/b>Family name/])
    await show('birthdate')
    await openHolders(wallet)
    await expect(rows(page)).toHaveText([/Date of birth and Family name/])
  })

  await test.step('the support page, a prepared e-mail, or the phone', async () => {
    await wallet.press(/^Chess/)
    await expect(page.getByText('They have no erasure page')).toBeVisible()
    await expect(page.getByRole('main').getByRole('link')).toHaveText([/website/, /e-mail/, /Call them\+4930123456/])
    const mail = await follow(page, /Write an e-mail/)
    expect(mail.pathname).toBe('help@club.example')
    expect(Object.fromEntries(mail.searchParams)).toEqual({
      subject: expect.stringContaining('Article 17'),
      body: expect.stringContaining('Date of birth and Family name'),
    })
  })

  await test.step('search, and a report from an entry', async () => {
    await wallet.press('Activity')
    await expect(rows(page)).toHaveText([/Erasure request started/, /Details shared/, /Details shared/, /Card added/])
    await page.getByLabel('Search').fill('Mustermann')
    await expect(page.getByText('Nothing matches')).toBeVisible()
    await page.getByLabel('Search').fill('BIRTH admit')
    await expect(rows(page)).toHaveText([/Details shared/])
    await wallet.press(/Details shared/)
    await expect(wallet.fact('Why they asked')).toHaveText('To admit members')
    await wallet.press('Report to a data protection authority')
    const mail = await follow(page, /dpa@authority.example/)
    expect(mail.searchParams.get('subject')).toMatch(/unlawful or suspicious.*club\.example/)
    expect(mail.searchParams.get('body')).toContain('Details given: Date of birth')
    expect(JSON.parse(String(await download(wallet, 'Save the entry as a file')))).toMatchObject([
      { interactingPartyIdentifier: { identifier: 'club-1' }, listOfClaimsPresented: [{ claims: [['birthdate']] }] },
    ])
  })

  await test.step('export, and import into a new wallet', async () => {
    await wallet.press('Settings')
    await wallet.press('Export activity')
    await page.getByLabel('Password for the file').fill(PASSWORD)
    await wallet.press('Save the file')
    await expect(page.getByText('The two passwords are not the same')).toBeVisible()
    await page.getByLabel('Repeat password').fill(PASSWORD)
    const file = await download(wallet, 'Save the file')

    const next = await WalletPage.on(laptop.page, origin)
    await next.activate()
    await importFile(next, file, 'not the password')
    await expect(next.page.getByText('That password does not open the file')).toBeVisible()
    await importFile(next, file)
    await expect(next.page.getByText('5 entries were added')).toBeVisible()
    await importFile(next, Buffer.from(`\ufeff${file}\r\n`, 'utf16le'))
    await expect(next.page.getByText('5 entries were already here')).toBeVisible()
    await next.press('See your activity')
    await expect(rows(next.page)).toHaveText([/Report started/, /Erasure request/, /shared/, /shared/, /Card added/])

    await next.press(/Erasure request started/)
    await expect(next.fact('Source')).toHaveText('Imported from a file')
    await next.press(/^Mark as erased/)
    await expect(next.fact('What happened')).toHaveText('Data erased')

    await next.press('Cards')
    await next.press(/^Fetch .* again/)
    await next.press('Agree and continue')
    await next.identify()
    await next.finishAdding()
    await next.press('Done')
    await next.hasState('Valid')
    await expect(next.page.getByText('From your old wallet')).toBeHidden()
  })
})

test('a log of 5,000 entries opens and is searched quickly; a report needs no named authority', async ({
  wallet,
  page,
}) => {
  const claims = [{ credentialIdentifier: 'urn:eudi:pid:1', claims: ['given_name', 'family_name', 'birthdate'] }]
  const transactionLog = Array.from({ length: 5000 }, (_, index) => ({
    transactionIdentifier: randomToken(),
    time: new Date(Date.now() - index * 3_600_000).toISOString(),
    transactionType: 'Presentation',
    transactionResult: 'Completed',
    interactingPartyName: index === 4321 ? 'Bäckerei Müller' : `Service ${index % 100}`,
    listOfClaimsRequested: claims,
    listOfClaimsPresented: claims,
  }))
  await wallet.activate()
  await importFile(wallet, Buffer.from(await seal({ transactionLog }, PASSWORD)))
  await expect(page.getByText('5,000 entries were added')).toBeVisible({ timeout: 60_000 })

  const quickly = { timeout: 8000 }
  await wallet.press('See your activity')
  await expect(rows(page)).toHaveCount(50, quickly)
  await page.getByLabel('Search').fill('backerei muller')
  await expect(rows(page)).toHaveText([/Bäckerei Müller/], quickly)

  await wallet.press(/^Bäckerei/)
  await wallet.press('Report to a data protection authority')
  await expect(page.getByText('They named no authority')).toBeVisible()
  expect((await follow(page, /Find your authority/)).host).toBe('www.edpb.europa.eu')
})
