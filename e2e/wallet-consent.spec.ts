import { CONFIRMATION, encodeTransactionData, PAYMENT } from '@/lib/protocol/openid4vp/transaction-data'
import { registeredFor } from '@/lib/protocol/registration/registered-claims'
import { presetQuery } from '@/lib/protocol/verifier-api/presets'
import { addLibraryCard } from './support/browser/cards'
import { openClub } from './support/browser/club'
import { expect, test } from './support/browser/fixtures'
import { addRelyingParty, mdocQuery, sdJwtQuery } from './support/relying-party'
import { addSource, MEMBER } from './support/source'

const CLUB = 'Chess <b>Club</b>'

const library = {
  id: 'card',
  format: 'dc+sd-jwt',
  meta: { vct_values: ['urn:tessera:library-card:1'] },
  claims: [{ path: ['member_number'] }],
}
const payment = { type: PAYMENT, credential_ids: ['card'], payee: '<i>Vans</i> Ltd', amount: '49.9', currency: 'EUR' }

test('the consent screen offers the choices, shows what leaves, and warns', async ({
  wallet,
  page,
  context,
  server,
}) => {
  const [bank, source, club] = await Promise.all([
    addRelyingParty(server, '--purpose', 'To hire you a van', '--privacy-policy', 'https://bank.example/privacy'),
    addSource(server),
    openClub(server, context),
    wallet.withPid(),
  ])
  const leaving = page.locator('section', { hasText: 'What they will see' }).getByRole('definition')
  const dialog = page.getByRole('dialog')
  const anyway = page.getByLabel('I have read the warning')

  async function open(query: object, more?: object): Promise<() => Promise<Record<string, object[]>>> {
    const { id, request_url } = await bank.ask(query, more)
    await wallet.paste(request_url)
    return async () => (await bank.read(id)).credentials
  }

  await test.step('a missing card is named', async () => {
    await open({ credentials: [...sdJwtQuery(['given_name']).credentials, library] })
    await wallet.shows('You do not have the right card yet')
    await expect(page.getByRole('listitem')).toHaveText([
      /^Digital IDGiven names?$/,
      'Library cardMember numberMissing',
    ])
    await wallet.press('Decline')
    await wallet.press('Done')
    await addLibraryCard(wallet, await source.offer())
    await addLibraryCard(wallet, await source.offer({ claims: { ...MEMBER, member_number: '0815' } }))
  })

  await test.step('either format is no choice', async () => {
    await open(presetQuery('age_over_18'))
    await expect(leaving).toHaveText(['Yes'])
    await expect(page.locator('input')).toHaveCount(0)
    await expect(page.getByRole('link', { name: 'How they handle' })).toHaveAttribute('href', /bank.example\/privacy$/)
    await wallet.press('Decline')
    await wallet.press('Done')
  })

  await test.step('options, an optional set and several cards', async () => {
    const [born] = mdocQuery('birth_date').credentials
    const result = await open({
      credentials: [
        { ...born, id: 'born', claims: [{ ...born.claims[0], intent_to_retain: true }] },
        ...sdJwtQuery(['age_equal_or_over', '18']).credentials,
        { ...library, multiple: true },
      ],
      credential_sets: [{ options: [['born'], ['pid']] }, { options: [['card']], required: false }],
    })
    await expect(leaving).toHaveText(['Yes'])
    await page.getByRole('radio', { name: 'Date of birth' }).check()
    await expect(page.getByText('They intend to keep: Date of birth')).toBeVisible()
    await page.getByRole('checkbox', { name: 'Member number' }).check()
    await expect(leaving).toHaveText([/1964/, '0815'])
    await page.getByRole('checkbox', { name: '0815' }).uncheck()
    await expect(wallet.button('Share')).toBeDisabled()
    await page.getByRole('checkbox', { name: '4711' }).check()
    await page.getByRole('checkbox', { name: '0815' }).check()

    await wallet.press('Share')
    await wallet.press(/^(Cancel|Back)$/)
    await expect(leaving).toHaveText([/1964/, '0815', '4711'])
    await wallet.share()
    await wallet.press('Done')
    const numbers = ['0815', '4711'].map((member_number) => ({ claims: { member_number } }))
    expect(await result()).toEqual({ born: [expect.anything()], card: numbers.map(expect.objectContaining) })
  })

  await test.step('a payment, with the card of choice, fetched by POST', async () => {
    const terms = {
      type: CONFIRMATION,
      credential_ids: ['card'],
      title: 'Hire a van',
      details: [{ label: 'Days', value: '2' }],
    }
    const result = await open(
      { credentials: [library] },
      { transaction_data: [payment, terms], request_uri_method: 'post' },
    )
    await wallet.shows('Test Bank asks you to confirm')
    await expect(page.getByRole('heading', { level: 3 })).toHaveText(['Pay EUR 49.90', 'Hire a van', 'Library card'])
    await expect(wallet.fact('To')).toHaveText('<i>Vans</i> Ltd')
    await page.getByRole('radio', { name: '4711' }).check()
    await wallet.press('Confirm')
    await wallet.enterPin()
    await wallet.shows('Confirmed to Test Bank')
    await wallet.press('Done')
    expect(await result()).toMatchObject({ card: [{ claims: { member_number: '4711' } }] })

    await wallet.press('Activity')
    await wallet.press(/Confirmed and shared/)
    await expect(wallet.fact('You confirmed')).toHaveText('a payment and a statement')
    await expect(wallet.fact('Card shown')).toHaveText('Library card')
    await expect(page.locator('main')).not.toContainText(/Vans|49\.9|4711/)
  })

  const names = sdJwtQuery(['family_name'], ['birthdate'])

  await test.step('a payment aimed at the ID is refused', async () => {
    const transaction_data = [encodeTransactionData({ ...payment, credential_ids: ['pid'] })]
    await wallet.paste(await club.ask(names, {}, { transaction_data }))
    await wallet.shows('The wallet cannot confirm this')
    expect(club.received.splice(0)).toEqual([{ error: 'invalid_transaction_data' }])
    await wallet.press('Back to your cards')
  })

  await test.step('no registration, and one that has expired', async () => {
    for (const [registration, warning] of [
      [undefined, 'They show no registration'],
      [{ exp: 1_700_000_000 }, 'Their registration is not valid'],
    ] as const) {
      await wallet.paste(await club.ask(names, registration))
      await expect(page.getByText(warning)).toBeVisible()
      await expect(wallet.button('Share')).toBeDisabled()
      await wallet.press('Decline')
      await wallet.press('Done')
    }
    club.received.length = 0
  })

  await test.step('more than was registered takes a further step', async () => {
    const link = await club.ask(names, {
      sub_ln: 'Chess Club e.V.',
      purpose: [{ lang: 'en', value: '<img src=x> To admit members' }],
      privacy_policy: 'javascript:alert(1)',
      support_uri: ['mailto:help@club.example?bcc=spy@club.example', 'data:text/html,help'],
      supervisory_authority: { name: 'Data Office', phone: '+49 30 1234', uri: 'https://office.example/' },
      credentials: registeredFor(sdJwtQuery(['family_name'])),
    })
    await wallet.paste(link)
    await wallet.shows(`${CLUB} asks for your details`)
    await expect(page.getByText('Their registration does not cover: Date of birth.')).toBeVisible()
    await expect(page.getByText('<img src=x> To admit members')).toBeVisible()
    await expect(page.getByRole('link')).toHaveCount(0)
    await wallet.press('See their registration')
    await expect(dialog).toContainText('Chess Club e.V.')
    await wallet.press('Close')
    await expect(wallet.button('Share')).toBeDisabled()
    await anyway.check()
    await wallet.share()
    await wallet.press('Done')
    expect(club.received.splice(0)).toMatchObject([{ vp_token: { pid: [expect.any(String)] } }])
  })

  await test.step('a revoked service is refused by name', async () => {
    await wallet.paste(await club.ask(names, club.revoked))
    await wallet.shows('This service may not ask for your data')
    await expect(wallet.fact('Who asked')).toHaveText(CLUB)
    await expect(wallet.button('Share')).toHaveCount(0)
    await wallet.press('Back to your cards')
    expect(club.received).toEqual([])
  })

  await test.step('the registration can be read later, offline', async () => {
    await wallet.workerIsReady()
    await context.setOffline(true)
    await page.reload()
    await wallet.unlock()
    await wallet.press('Activity')
    await wallet.press(/^Chess.*Details shared/)
    await expect(page.getByText('Their registration did not cover: Date of birth.')).toBeVisible()
    await wallet.press('See their registration')
    await expect(dialog).toContainText('Digital IDFamily name')
    await expect(wallet.fact('Registered by')).toHaveText('Registrar of Clubs')
    const links = await dialog.getByRole('link').evaluateAll((all) => all.map((link) => link.getAttribute('href')))
    expect(links).toEqual(['mailto:help@club.example', 'https://office.example/', 'tel:+49301234'])
  })
})
