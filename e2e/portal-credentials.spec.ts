import { expect, type Locator, type Page, test } from '@playwright/test'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { finishIssuance } from '@/lib/wallet/issuance/finish-issuance'
import { openOffer } from '@/lib/wallet/issuance/open-offer'
import { startIssuance } from '@/lib/wallet/issuance/start-issuance'
import { checkCards } from '@/lib/wallet/lifecycle/check-cards'
import { card, follow, press, shows } from './support/browser/portal'
import { activateNodeWallet, addPid, enterPin } from './support/node-wallet'
import { enrolStaff } from './support/portal-client'
import { startServer, type TestServer } from './support/server'

// A server of its own, since an incident reaches every credential on it.
let server: TestServer

test.beforeAll(async () => {
  server = await startServer({ env: { TESSERA_STATUS_TTL: '1', TESSERA_RATE_LIMITS: 'off' } })
})
test.afterAll(() => server?.stop())
test.use({ reducedMotion: 'reduce', timezoneId: 'Asia/Tokyo' })

const addSource = async (name: string) => JSON.parse((await server.cli('source', 'add', '--name', name)).stdout)

async function openAs(page: Page, role: string, section: string): Promise<void> {
  const { browser } = await enrolStaff(server, role)
  await page.context().addCookies([...browser.cookies].map(([name, value]) => ({ name, value, url: server.url })))
  await page.goto(`${server.url}/portal/staff/${section}`)
}

async function submit(form: Locator, button: string): Promise<void> {
  await form.getByLabel('Case reference').fill('CASE-7')
  await press(form, button)
}

async function fillIn(form: Locator, values: Record<string, string>): Promise<void> {
  for (const [label, value] of Object.entries(values)) await form.getByLabel(label, { exact: true }).fill(value)
}

async function actFor(page: Page, source: string): Promise<Locator> {
  await follow(page, 'Offers')
  await page.getByLabel('Acting for').selectOption({ label: source })
  return card(page, 'Make an offer')
}

async function search(page: Page, query: string): Promise<Locator> {
  await follow(page, 'Credentials')
  await page.getByRole('searchbox').fill(query)
  await press(page, 'Search')
  await page.waitForURL(({ searchParams }) => searchParams.get('q') === query)
  return page.locator('tbody tr')
}

const start = async (wallet, link: string) => startIssuance(wallet, await openOffer(wallet, link), enterPin)

const walletSees = (wallet, state: string): Promise<void> =>
  expect
    .poll(async () => {
      await checkCards(wallet, { force: true })
      return (await listCards(wallet))[0].state
    })
    .toBe(state)

const MEMBER = { Name: 'Ada <b>Lovelace</b>', 'Member number': '1815' }

test('support offers a card, then suspends, lifts and revokes it', async ({ page }) => {
  const dialog = page.getByRole('dialog')
  await openAs(page, 'support', 'offers')
  await expect(page.getByText('tessera source add')).toBeVisible()
  await expect(page.getByRole('link', { name: 'Incidents' })).toHaveCount(0)
  expect((await page.request.get(`${server.url}/portal/staff/incidents`)).status()).toBe(404)

  await addSource('City library')
  const form = await actFor(page, 'City library')
  await fillIn(form, { Subject: 'member-1' })
  await submit(form, 'Make offer')
  await expect(form.getByLabel('Name', { exact: true })).toHaveAccessibleDescription('Fill this in.')
  await fillIn(form, MEMBER)
  await press(form, 'Make offer')
  await expect(form.getByRole('img', { name: 'QR code of the offer' })).toBeVisible()
  const code = await form.locator('dt:text-is("Transaction code") + dd').innerText()

  const wallet = await activateNodeWallet(server.url)
  const { response } = await start(wallet, await form.getByLabel('Link for the Tessera wallet').inputValue())
  const added = await finishIssuance(wallet, response, { askPin: enterPin, askTxCode: async () => code })
  expect(added.attributes.map(({ value }) => value).sort()).toEqual(Object.values(MEMBER).sort())

  await expect(await search(page, 'member')).toHaveCount(0)
  const row = await search(page, 'member-1')
  await expect(row).toContainText(/Library card.*City library.*Valid/)

  await press(row, /^Suspend/)
  await submit(dialog, 'Suspend now')
  await expect(row).toContainText('By the source or staff')
  await walletSees(wallet, 'suspended')

  await press(row, /^Lift suspension/)
  await submit(dialog, 'Lift now')
  await expect(row.getByText('Valid', { exact: true })).toBeVisible()
  await walletSees(wallet, 'valid')

  await press(row, /^Revoke/)
  await submit(dialog, 'Revoke now')
  await expect(dialog.getByText('Choose a cause.')).toBeVisible()
  await dialog.getByLabel('Judicial or supervisory order').check()
  await press(dialog, 'Revoke now')
  await expect(row).toContainText(/Revoked.*Judicial or supervisory order/)
  await expect(row.getByRole('button')).toHaveCount(0)
  await walletSees(wallet, 'revoked')
})

test('staff supply claims later and report an event, and the audit log says so', async ({ page }) => {
  await addSource('School library')
  await openAs(page, 'admin', 'offers')
  const form = await actFor(page, 'School library')
  await fillIn(form, { Subject: 'pupil-2' })
  await form.getByLabel('Ask for a transaction code').uncheck()
  await form.getByLabel('Supply the claims later').check()
  await submit(form, 'Make offer')

  const wallet = await activateNodeWallet(server.url)
  const { response } = await start(wallet, await form.getByLabel('Link for the Tessera wallet').inputValue())
  const finish = () => finishIssuance(wallet, response, { askPin: enterPin })
  await expect(finish()).rejects.toMatchObject({ code: 'issuance_deferred' })

  await follow(form, 'Show its record')
  await press(page, /^Supply claims/)
  await fillIn(page.getByRole('dialog'), MEMBER)
  await submit(page.getByRole('dialog'), 'Supply claims')
  await expect(page.getByText('The claims are supplied.')).toBeVisible()
  expect((await finish()).state).toBe('valid')

  await actFor(page, 'School library')
  const event = card(page, 'Report an event')
  await event.getByLabel('Type', { exact: true }).selectOption({ label: 'Library card' })
  await fillIn(event, { Subject: 'pupil-2' })
  await event.getByLabel('Attributes changed').check()
  await event.getByLabel('Offer a replacement').check()
  await fillIn(event, { ...MEMBER, Name: 'Ada King' })
  await submit(event, 'Report event')
  await expect(event.getByText('The event reached 1 credential')).toBeVisible()
  await expect(event.getByRole('img', { name: 'QR code of the offer' })).toBeVisible()
  await walletSees(wallet, 'revoked')

  await follow(page, 'Audit log')
  for (const entry of [
    /Made an offer.*School library/,
    /Supplied claims.*CASE-7/,
    /Reported an event.*Attributes changed/,
  ])
    await expect(page.getByRole('row').filter({ hasText: entry })).toHaveCount(1)
  await expect(page.getByRole('main')).not.toContainText(/pupil-2|Ada/)
})

test('a licence is offered with dates, JSON and a file, each checked beside its field', async ({ page }) => {
  await addSource('Licensing office')
  await openAs(page, 'support', 'offers')
  const form = await actFor(page, 'Licensing office')
  await form.getByLabel('Type', { exact: true }).selectOption({ label: 'Driving licence' })
  await expect(form.getByLabel('Ask for a transaction code')).toHaveCount(0)
  const holder = { 'Family name': 'Mustermann', 'Given name': 'Erika', 'Date of birth': '1964-02-30' }
  await fillIn(form, { Subject: 'driver-3', ...holder, 'Categories (optional)': '[{"vehicle_category_code":"B"}]' })
  await submit(form, 'Make offer')
  await expect(form.getByLabel('Date of birth')).toHaveAttribute('aria-invalid', 'true')

  await fillIn(form, { 'Date of birth': '1964-08-12' })
  const portrait = form.getByLabel('Portrait')
  const file = (size: number) => ({ name: 'portrait.jpg', mimeType: 'image/jpeg', buffer: Buffer.alloc(size, 255) })
  const read = form.locator('[type=hidden][name="claims.portrait"]')
  await portrait.setInputFiles(file(70_000))
  await expect(read).not.toHaveValue('')
  await press(form, 'Make offer')
  await expect(portrait).toHaveAttribute('aria-invalid', 'true')
  await portrait.setInputFiles(file(3))
  await expect(read).toHaveValue('////')
  await press(form, 'Make offer')
  await expect(form.getByText('The offer is ready')).toBeVisible()
})

test('an admin previews a breach, and revokes the PIDs that it reaches', async ({ page }) => {
  const wallet = await activateNodeWallet(server.url)
  await addPid(wallet)
  await openAs(page, 'admin', 'credentials')
  const row = await search(page, 'erika')
  await expect(row.getByRole('button')).toHaveText([/^Revoke/])

  await follow(page, 'Incidents')
  const form = card(page, 'Revoke for an incident')
  const inTokyo = (minutes: number) => new Date(Date.now() + (9 * 60 + minutes) * 60_000).toISOString().slice(0, 16)
  await fillIn(form, { From: inTokyo(-30), Until: inTokyo(-60) })
  await press(form, 'Preview')
  await expect(form.getByLabel('Until')).toHaveAccessibleDescription(/no earlier than the start/)
  await fillIn(form, { Until: inTokyo(-20) })
  await press(form, 'Preview')
  await expect(form.getByText('This reaches no credential')).toBeVisible()
  await fillIn(form, { Until: inTokyo(0) })
  await press(form, 'Preview')
  await expect(form.getByText('This reaches 1 credential')).toBeVisible()

  await fillIn(form, { From: inTokyo(-40) })
  await expect(form.getByRole('button', { name: /^Revoke/ })).toHaveCount(0)
  await press(form, 'Preview')
  await submit(form, 'Revoke 1 credential')
  await expect(form.getByText('1 credential is revoked')).toBeVisible()
  await walletSees(wallet, 'revoked')
  await expect(await search(page, 'erika')).toContainText('Breach at the identity source')

  await follow(page, 'Audit log')
  await expect(page.getByRole('row', { name: /Revoked for an incident/ })).toContainText(
    'Breach at the identity source',
  )
})

test.describe("the issuer's page for an offer, without JavaScript", () => {
  test.use({ javaScriptEnabled: false })

  async function offerLink(offer: object): Promise<string> {
    const [source, { browser }] = [await addSource('Town hall'), await enrolStaff(server, 'support')]
    const request = { subject: 'resident-4', grant: 'authorization_code', ...offer }
    return (await browser.must('make-offer', { source_id: source.id, case_reference: 'CASE-8', offer: request }))
      .offer_url
  }

  async function answerTo(page: Page, button: string): Promise<URLSearchParams> {
    await press(page, button)
    await page.waitForURL(({ pathname }) => pathname === '/wallet/callback')
    return new URL(page.url()).searchParams
  }

  test('names the card and where it goes, and sends it there', async ({ page }) => {
    const claims = { member_name: 'Ada', member_number: '1815' }
    const wallet = await activateNodeWallet(server.url)
    const link = await offerLink({ credential_configuration_id: 'library_card_sd_jwt', claims })
    await page.goto((await start(wallet, link)).authorizationUrl)
    await shows(page, 'Add a card to your wallet')
    await expect(page.getByRole('heading', { name: 'Library card' })).toBeVisible()
    await expect(page.getByText(`The card will go to ${new URL(server.url).host}`)).toBeVisible()
    const response = await answerTo(page, 'Continue to wallet')
    expect((await finishIssuance(wallet, response, { askPin: enterPin })).state).toBe('valid')
  })

  test('asks for the digital ID on this device only, and can be cancelled', async ({ page }) => {
    // Tessera's wallet skips this page, so its address is put together from the pushed request.
    let query: URLSearchParams | undefined
    const wallet = await activateNodeWallet(server.url, {
      async fetch(url, init) {
        const answer = await fetch(url, init)
        if (answer.ok && String(url).endsWith('/par')) {
          const { request_uri } = await answer.clone().json()
          query = new URLSearchParams({
            client_id: String(new URLSearchParams(init.body).get('client_id')),
            request_uri,
          })
        }
        return answer
      },
    })
    const claims = { family_name: 'Mustermann', given_name: 'Erika', birth_date: '1964-08-12' }
    await start(wallet, await offerLink({ credential_configuration_id: 'driving_licence_mdoc', claims }))
    await page.goto(`${server.url}/issuer/authorize?${query}`)
    await expect(page.getByRole('link', { name: 'Show with Tessera wallet' })).toHaveAttribute('href', /\/wallet/)
    await expect(page.getByRole('link', { name: 'Use another wallet' })).toHaveAttribute('href', /request_uri=/)
    await expect(page.getByRole('img', { name: /QR/ })).toHaveCount(0)
    expect((await answerTo(page, 'Cancel')).get('error')).toBe('access_denied')
  })
})
