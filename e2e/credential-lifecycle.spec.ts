import { CLOCK_LEEWAY, DAY } from '@/lib/formats/time'
import {
  acceptOffer,
  addLibraryCard,
  askForDiscount,
  checkUntil,
  goHome,
  LIBRARY,
  openLibraryCard,
} from './support/browser/cards'
import { expect, test } from './support/browser/fixtures'
import { StaffRecords } from './support/browser/staff-records'
import { WalletPage } from './support/browser/wallet-page'
import { addSource, DRIVER, DRIVING_LICENCE, LIBRARY_CARD, MEMBER } from './support/source'

const inSeconds = (seconds: number): string => new Date(Date.now() + seconds * 1000).toISOString()

let source: Awaited<ReturnType<typeof addSource>>
let staff: StaffRecords
/** A card that ages while the other tests run, since the verifier allows for a slow clock. */
let ageing: { wallet: WalletPage; subject: string; end: string }

test.beforeAll(async ({ browser, server }) => {
  source = await addSource(server)
  staff = await StaffRecords.open(browser, server)
  const context = await browser.newContext({ viewport: { width: 390, height: 844 }, reducedMotion: 'reduce' })
  const wallet = await WalletPage.on(await context.newPage(), server.url)
  await wallet.activate()
  const end = inSeconds(25)
  const offer = await source.offer({ valid_until: end })
  await addLibraryCard(wallet, offer)
  ageing = { wallet, subject: offer.subject, end }
})

test.afterAll(() => Promise.all([staff?.page.context().close(), ageing?.wallet.page.context().close()]))

test('a library card comes with a code, is valid, and is suspended and resumed', async ({ wallet, page, laptop }) => {
  await wallet.activate()
  const offer = await source.offer({ tx_code: '204816', by_reference: true })
  const { subject } = offer

  await test.step('the code, wrong at first', async () => {
    await acceptOffer(wallet, offer)
    await page.getByLabel('Code', { exact: true }).fill('111111')
    await wallet.press('Add the card')
    await expect(page.getByText('Wrong code. 2 tries left.')).toBeVisible()
    await page.getByLabel('Code', { exact: true }).fill('204816')
    await wallet.press('Add the card')
    await wallet.shows('Library card added')
    await wallet.press('Done')
    await wallet.hasState('Operational')
  })

  await test.step('valid', async () => {
    await expect(wallet.button(/Erika Mustermann Valid until.*10 copies left/)).toBeVisible()
    await staff.show(subject, 'Valid')
    await askForDiscount(wallet, laptop, { result: 'Ten per cent off' })
    await expect(laptop.page.getByRole('definition').filter({ hasText: MEMBER.member_number })).toBeVisible()
  })

  await test.step('suspended by its holder', async () => {
    await openLibraryCard(wallet)
    await wallet.press(/^Suspend this card/)
    await wallet.shows('Card suspended')
    await wallet.press('Done')
    await expect(page.getByText('This card is suspended')).toBeVisible()
    await staff.show(subject, 'Suspended')
    await askForDiscount(wallet, laptop, { warning: 'Library card is suspended', result: 'Your card is suspended' })
  })

  await test.step('resumed', async () => {
    await openLibraryCard(wallet)
    await wallet.press('Resume this card')
    await wallet.shows('Card resumed')
    await wallet.press('Done')
    await staff.show(subject, 'Valid')
    await askForDiscount(wallet, laptop, { result: 'Ten per cent off' })
  })

  await test.step("the library's suspension is not the holder's to lift", async () => {
    await source.event({ subject, event: 'suspended' })
    await openLibraryCard(wallet)
    await checkUntil(wallet, 'This card is suspended')
    await goHome(wallet)
    await expect(page.getByText('Library card has been suspended')).toBeVisible()
    await wallet.press('See the card')
    await wallet.press('Resume this card')
    await wallet.shows('Only the issuer can lift this suspension')
    await wallet.press('Back to your cards')
    await expect(wallet.button(/Library card.*Suspended/)).toBeVisible()
    await expect(wallet.button('Got it')).toBeHidden()
  })

  await wallet.press('Activity')
  for (const event of ['Card suspended', 'Card resumed', 'Card could not be resumed'])
    await expect(page.getByRole('listitem').filter({ hasText: event })).toHaveCount(1)
})

test('an update revokes a card, and deleting the new one revokes that', async ({ wallet, page, laptop }) => {
  await wallet.activate()
  const offer = await source.offer()
  const { subject } = offer
  await addLibraryCard(wallet, offer)

  await test.step('revoked', async () => {
    const claims = { ...MEMBER, member_name: 'Erika Gabler' }
    await source.event({ subject, event: 'updated', credential_configuration_id: LIBRARY_CARD, claims })
    await openLibraryCard(wallet)
    await checkUntil(wallet, 'This card has been revoked')
    await goHome(wallet)
    await expect(page.getByText('Library card has been revoked')).toBeVisible()
    await wallet.press('Got it')
    await expect(wallet.button('Got it')).toBeHidden()
    await staff.show(subject, 'Offered', 'Revoked')
    await askForDiscount(wallet, laptop, {
      warning: 'Library card has been revoked',
      result: 'Your card has been revoked',
    })
  })

  await test.step('the new one takes its place', async () => {
    await openLibraryCard(wallet)
    await wallet.press('Get the new one')
    await wallet.press('Agree and continue')
    await wallet.shows('Library card added')
    await wallet.press('Done')
    await expect(wallet.button(LIBRARY)).toHaveText([/Erika Gabler/])
    await staff.show(subject, 'Valid', 'Revoked')
  })

  await test.step('deleted, once the issuer can be reached', async () => {
    await openLibraryCard(wallet)
    await wallet.press('Delete this card')
    await page.route('**/issuer/holder-request', (route) => route.abort())
    await wallet.confirm('Delete card')
    await wallet.shows('The card could not be revoked')
    await expect(wallet.button('Delete anyway')).toBeVisible()
    await page.unroute('**/issuer/holder-request')
    await wallet.press('Try again')
    await wallet.shows('Library card deleted')
    await wallet.press('Done')
    await expect(page.getByText('Your wallet is ready')).toBeVisible()
    await staff.show(subject, 'Revoked', 'Revoked')
  })
})

test('no new card waits for one that was withdrawn', async ({ wallet }) => {
  await wallet.activate()
  const offer = await source.offer()
  await addLibraryCard(wallet, offer)
  await source.event({ subject: offer.subject, event: 'revoked' })
  await openLibraryCard(wallet)
  await checkUntil(wallet, 'This card has been revoked')
  await wallet.press('Get the new one')
  await wallet.shows('No new card is waiting')
})

test('a deferred card is on its way, and then issued but not valid yet', async ({ wallet, page, laptop }) => {
  await wallet.activate()
  const offer = await source.offer({ deferred: true, claims: undefined, valid_from: inSeconds(2 * DAY) })
  await acceptOffer(wallet, offer)
  await wallet.shows('Your card is on its way')
  await wallet.press('Done')

  await source.supply(offer.id, MEMBER)
  await wallet.press(/^Library card is on its way/)
  await wallet.shows('Library card added')
  await expect(page.getByText('This card is not valid yet')).toBeVisible()
  await wallet.press('Done')
  await expect(wallet.button(/Valid from.*Not valid yet/)).toBeVisible()
  await staff.show(offer.subject, 'Not yet valid')
  await askForDiscount(wallet, laptop, {
    warning: 'Library card is not valid yet',
    result: 'Your card is not valid yet',
  })

  await test.step('another is given up', async () => {
    await acceptOffer(wallet, await source.offer({ deferred: true }))
    await wallet.press('Done')
    await wallet.press('Stop waiting')
    await wallet.press('Give up this card')
    await expect(wallet.button(/on its way/)).toHaveCount(0)
  })

  await test.step('this one is deleted without the issuer', async () => {
    await openLibraryCard(wallet)
    await wallet.press('Delete this card')
    await page.route('**/issuer/holder-request', (route) => route.abort())
    await wallet.confirm('Delete card')
    await wallet.press('Delete anyway')
    await wallet.shows('Library card deleted')
    await staff.show(offer.subject, 'Not yet valid')
  })
})

test('a driving licence needs its own holder’s ID, and two cards answer one request', async ({
  wallet,
  page,
  shop,
  origin,
}) => {
  async function takeSpecimen(button: string): Promise<void> {
    await page.goto(origin)
    await wallet.press(button)
    await wallet.unlock()
    await wallet.press('Agree and continue')
  }
  await wallet.activate()

  await test.step('the offer waits for the ID', async () => {
    await takeSpecimen('Get a driving licence')
    await wallet.shows('You need your digital ID first')
    await wallet.press('Add your digital ID')
    await wallet.press(/You need your ID card/)
    await wallet.press('Agree and continue')
    await wallet.identify()
    await wallet.finishAdding()
    await wallet.press('Continue to the offered card')
    await wallet.press('Agree and continue')
    await expect(wallet.fact('Family name')).toHaveText('Mustermann')
    await wallet.share()
    await wallet.shows('Driving licence added')
    await wallet.press('Done')
    await wallet.press(/^Driving licence/)
    await expect(wallet.fact('Categories')).toContainText('Vehicle category code: B')
    await checkUntil(wallet, 'this card is valid')
  })

  await test.step("another person's is declined, then refused", async () => {
    const claims = { ...DRIVER, given_name: 'Max' }
    const offer = await source.offer({ credential_configuration_id: DRIVING_LICENCE, claims })
    await acceptOffer(wallet, offer)
    await wallet.press('Decline')
    await wallet.shows('No card was added')
    await wallet.press('Done')
    await acceptOffer(wallet, offer)
    await wallet.share()
    await wallet.shows('This card is for someone else')
  })

  await test.step("the member's wine", async () => {
    await takeSpecimen('Get a library card')
    await wallet.shows('Library card added')
    await wallet.press('Done')
    await wallet.shows('Your cards')
    await shop.startOnThisDevice({ check: 'Member’s wine', format: 'mso_mdoc' })
    await wallet.unlock()
    await expect(page.getByRole('heading', { level: 3 })).toHaveText(['Pay EUR 12.50', 'Library card', 'Digital ID'])
    await wallet.press('Confirm')
    await wallet.enterPin()
    await shop.shows('The member’s wine is yours')
    await expect(wallet.fact('Member number')).toHaveText('4711 0815')
    await expect(wallet.fact('Over 18')).toHaveText('Yes')
  })
})

test('a card expires', async ({ laptop }) => {
  const { wallet, subject, end } = ageing
  await expect.poll(Date.now, { timeout: 100_000 }).toBeGreaterThan(Date.parse(end) + CLOCK_LEEWAY * 1000)
  await wallet.visit()
  await wallet.unlock()
  await expect(wallet.page.getByText('Library card has expired')).toBeVisible()
  await wallet.press('See the card')
  await expect(wallet.page.getByText('This card has expired')).toBeVisible()
  await staff.show(subject, 'Expired')
  await askForDiscount(wallet, laptop, { warning: 'Library card has expired', result: 'Your card has expired' })

  await openLibraryCard(wallet)
  await expect(wallet.button('Get the new one')).toBeHidden()
})
