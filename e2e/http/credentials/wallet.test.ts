import { expect, test, vi } from 'vitest'
import { activateNodeWallet, enterPin } from '@/e2e/support/node-wallet'
import { addRelyingParty } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { addSource, LIBRARY_CARD, MEMBER } from '@/e2e/support/source'
import { daysFromNow } from '@/e2e/support/test-issuer'
import { listCards, markAsSeen } from '@/lib/wallet/cards/list-cards'
import { deleteCard, findUpdate, setSuspended } from '@/lib/wallet/cards/manage-card'
import { loadCatalogue } from '@/lib/wallet/issuance/catalogue'
import { finishIssuance } from '@/lib/wallet/issuance/finish-issuance'
import { unfinishedIssuances } from '@/lib/wallet/issuance/pending-issuance'
import { refillCard } from '@/lib/wallet/issuance/refill'
import { walletStanding } from '@/lib/wallet/lifecycle/standing'
import { intercepted } from '../wallet/harness'
import { recordOf } from './issuer'
import { addItem, checkedState, LIBRARY_QUERY, prove, takeOffer, viewOf } from './wallets'

const server = sharedServer()
const [library, bank, wallet] = await Promise.all([
  addSource(server),
  addRelyingParty(server),
  activateNodeWallet(server.url),
])

async function newCard(body) {
  const offer = await library.offer(body)
  const report = (event, more) => library.event({ subject: offer.subject, event, ...more })
  return { offer, report, card: await takeOffer(wallet, offer) }
}

const valuesOf = ({ attributes }) => Object.fromEntries(attributes.map(({ path, value }) => [path.at(-1), value]))

test('an Operational wallet takes a library card, after one wrong transaction code, and presents it', async () => {
  const askTxCode = vi.fn().mockResolvedValueOnce('0000').mockResolvedValue('1234')
  const offer = await library.offer({ tx_code: '1234' })
  const card = await takeOffer(wallet, offer, { askTxCode })

  expect(askTxCode).toHaveBeenLastCalledWith({
    hint: { input_mode: 'numeric', length: 4 },
    wasWrong: true,
    triesLeft: 2,
  })
  expect(card).toMatchObject({ name: { en: 'Library card' }, backgroundColor: '#1d5c4a', state: 'valid' })
  expect((await walletStanding(wallet)).state).toBe('operational')
  expect((await recordOf(server, offer.id)).wallet_event).toBe('credential_accepted')
  expect((await prove(wallet, bank, [LIBRARY_QUERY])).credentials.card).toMatchObject([
    { status: 'valid', claims: { member_number: MEMBER.member_number } },
  ])
})

test('the catalogue leaves out what needs an offer', async () => {
  expect((await loadCatalogue(wallet)).map(({ isPid }) => isPid)).toEqual([true])
})

test('an offer by reference works once', async () => {
  const { offer, card } = await newCard({ by_reference: true })
  expect(valuesOf(card)).toEqual(MEMBER)
  await expect(takeOffer(wallet, offer)).rejects.toMatchObject({ code: 'offer_closed' })
})

test('an offer by reference is fetched once, from the preview to the card', async () => {
  const offer = await library.offer({ by_reference: true })
  const watched = intercepted(wallet)
  expect(valuesOf(await takeOffer(watched, offer))).toEqual(MEMBER)
  expect(watched.callsTo(new URL(offer.offer_url).searchParams.get('credential_offer_uri'))).toHaveLength(1)
})

test('three wrong transaction codes end the issuance', async () => {
  const askTxCode = vi.fn().mockResolvedValue('0000')
  await expect(takeOffer(wallet, await library.offer({ tx_code: '1234' }), { askTxCode })).rejects.toMatchObject({
    code: 'offer_closed',
  })
  expect(askTxCode).toHaveBeenCalledTimes(3)
})

test('a deferred card comes once the source has supplied it', async () => {
  const offer = await library.offer({ deferred: true, claims: undefined })
  await expect(takeOffer(wallet, offer)).rejects.toMatchObject({ code: 'issuance_deferred' })
  const [{ response }] = await unfinishedIssuances(wallet)
  const resume = () => finishIssuance(wallet, response, { askPin: enterPin })
  await expect(resume()).rejects.toMatchObject({ code: 'issuance_deferred' })

  await library.supply(offer.id, MEMBER)
  expect(valuesOf(await resume())).toEqual(MEMBER)
  expect(await unfinishedIssuances(wallet)).toEqual([])
})

test("the wallet follows the source's events, and each is news until it is seen", async () => {
  const { card, report } = await newCard()
  const seen = []
  for (const event of ['suspended', 'unsuspended', 'revoked']) {
    await report(event)
    seen.push([await checkedState(wallet, card), (await viewOf(wallet, card)).isNews])
    await markAsSeen(wallet, card.id)
  }
  expect(seen).toEqual([
    ['suspended', true],
    ['valid', true],
    ['revoked', true],
  ])
  expect((await viewOf(wallet, card)).isNews).toBe(false)
})

test('a card is Issued, then Valid, then Expired as the days pass', async () => {
  const { card } = await newCard({
    valid_from: daysFromNow(2).toISOString(),
    valid_until: daysFromNow(4).toISOString(),
  })
  const stateOn = async (day) => (await viewOf({ ...wallet, now: () => daysFromNow(day) }, card)).state
  expect(await Promise.all([0, 3, 5].map(stateOn))).toEqual(['issued', 'valid', 'expired'])
})

test('the holder suspends a card and resumes it', async () => {
  const { card } = await newCard()
  await setSuspended(wallet, card.id, true, enterPin)
  expect(await checkedState(wallet, card)).toBe('suspended')
  await setSuspended(wallet, card.id, false, enterPin)
  expect(await checkedState(wallet, card)).toBe('valid')
})

test("the holder is told that the source's suspension stays", async () => {
  const { card, report } = await newCard()
  await report('suspended')
  await expect(setSuspended(wallet, card.id, false, enterPin)).rejects.toMatchObject({ code: 'suspended_by_issuer' })
  expect((await viewOf(wallet, card)).state).toBe('suspended')
})

test('a refused refill tells the wallet of a suspension', async () => {
  const { card, report } = await newCard()
  await report('suspended')
  await expect(refillCard(wallet, card.id, enterPin)).rejects.toMatchObject({ party: 'issuer' })
  expect((await viewOf(wallet, card)).state).toBe('suspended')
})

test('after an update the wallet fetches the new card in place of the old', async () => {
  const { card, report } = await newCard()
  const claims = { ...MEMBER, member_name: 'Erika Gabler' }
  await report('updated', { credential_configuration_id: LIBRARY_CARD, claims })
  expect(await checkedState(wallet, card)).toBe('revoked')

  const updated = await addItem(wallet, await findUpdate(wallet, card.id, enterPin))
  expect([valuesOf(updated), await checkedState(wallet, updated)]).toEqual([claims, 'valid'])
  expect(await viewOf(wallet, card)).toBeUndefined()
})

test('a withdrawn card has no update', async () => {
  const { card, report } = await newCard()
  await report('revoked')
  await expect(findUpdate(wallet, card.id, enterPin)).rejects.toMatchObject({ code: 'no_update' })
})

test('deleting a card can have it revoked, and leaves the other cards usable', async () => {
  const [{ card, offer }, other] = [await newCard(), await newCard()]
  await deleteCard(wallet, card.id, enterPin)
  expect((await recordOf(server, offer.id)).revocation_reason).toBe('user_request')
  await refillCard(wallet, other.card.id, enterPin)
  expect([await viewOf(wallet, card), await checkedState(wallet, other.card)]).toEqual([undefined, 'valid'])
})

test('cards can be deleted in every state', async () => {
  const held = await listCards(wallet)
  expect(new Set(held.map(({ state }) => state))).toEqual(new Set(['issued', 'valid', 'suspended', 'revoked']))
  for (const { id } of held) await deleteCard(wallet, id, enterPin)
  expect(await listCards(wallet)).toEqual([])
})
