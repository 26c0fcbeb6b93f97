import { describe, expect, test } from 'vitest'
import { activateNodeWallet, addPid, enterPin } from '@/e2e/support/node-wallet'
import { addRelyingParty } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { addSource, DRIVING_LICENCE, LIBRARY_CARD, MEMBER, newSubject } from '@/e2e/support/source'
import { addSeconds, DAY, HOUR, MINUTE } from '@/lib/formats/time'
import { findUpdate } from '@/lib/wallet/cards/manage-card'
import { checkCards } from '@/lib/wallet/lifecycle/check-cards'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { actFreshly, newAccount } from '../portal/accounts'
import { intercepted } from '../wallet/harness'
import { recordOf } from './issuer'
import { addItem, checkedState, LIBRARY_QUERY, takeOffer } from './wallets'

const server = sharedServer()
const [library, bank, wallet] = await Promise.all([
  addSource(server),
  addRelyingParty(server),
  activateNodeWallet(server.url),
])

const update = (subject, member_name = 'Erika Gabler') =>
  library.event({
    subject,
    event: 'updated',
    credential_configuration_id: LIBRARY_CARD,
    claims: { ...MEMBER, member_name },
  })

async function newCard(body) {
  const offer = await library.offer(body)
  return { ...offer, card: await takeOffer(wallet, offer) }
}

describe('an update', () => {
  test('that is sent again leaves its replacement be, also once that is fetched', async () => {
    const { subject, card } = await newCard()
    expect((await update(subject)).affected).toBe(1)
    expect(await update(subject)).toEqual({ affected: 0 })
    const updated = await addItem(wallet, await findUpdate(wallet, card.id, enterPin))
    expect([await update(subject), await checkedState(wallet, updated)]).toEqual([{ affected: 0 }, 'valid'])
  })

  test('that follows another reaches the holder who fetched neither', async () => {
    const { subject, card } = await newCard()
    await update(subject, 'First')
    await update(subject, 'Second')
    const updated = await addItem(wallet, await findUpdate(wallet, card.id, enterPin))
    expect(updated.attributes[0].value).toBe('Second')
  })

  test('gives the old card no right to an offer made after a later revocation', async () => {
    const { subject, card } = await newCard()
    await library.event({ subject, event: 'updated' })
    await library.event({ subject, event: 'revoked', reason: 'key_compromise' })
    await library.offer({ subject })
    await expect(findUpdate(wallet, card.id, enterPin)).rejects.toMatchObject({ code: 'no_update' })
  })

  test('keeps the dates and the source’s suspension', async () => {
    const { subject, id } = await newCard({ valid_until: addSeconds(new Date(), 7 * DAY).toISOString() })
    await library.event({ subject, event: 'suspended' })
    const { offer } = await update(subject)
    expect(await recordOf(server, offer.id)).toMatchObject({
      expires_at: (await recordOf(server, id)).expires_at,
      suspended_by: ['source'],
    })
  })

  test('of nothing offers nothing', async () => {
    expect(await update(newSubject())).toEqual({ affected: 0 })
  })
})

test('an offer that is suspended is refused, and can be used once that is lifted', async () => {
  const offer = await library.offer()
  await library.event({ subject: offer.subject, event: 'suspended' })
  await expect(takeOffer(wallet, offer)).rejects.toMatchObject({
    message: expect.stringContaining('The offer stays open'),
  })
  await library.event({ subject: offer.subject, event: 'unsuspended' })
  expect((await takeOffer(wallet, offer)).state).toBe('valid')
})

test('a death reaches a licence whose own PID has long expired', async () => {
  const [driver, support] = await Promise.all([activateNodeWallet(server.url), newAccount(server, { role: 'support' })])
  await addPid(driver)
  const offer = await library.offer({ credential_configuration_id: DRIVING_LICENCE })
  const licence = await takeOffer(driver, offer)
  const [{ person_digest }] = await server.sql(
    "SELECT person_digest FROM issuer_record WHERE type = 'pid' AND person_digest = $1 LIMIT 1",
    [(await recordOf(server, offer.id)).pid_holder_digest],
  )
  // Every test's `erika` is one person, so the licence moves to a person of its own, who has only a later PID.
  const person = `${person_digest} ${offer.id}`
  await server.sql('UPDATE issuer_record SET pid_holder_digest = $2 WHERE id = $1', [offer.id, person])
  const [{ id }] = await server.sql(
    "INSERT INTO issuer_record (id, type, person_digest, expires_at) VALUES (gen_random_uuid(), 'pid', $1, now() + interval '1 day') RETURNING id",
    [person],
  )

  await actFreshly(server, support, 'change-credential', { id, change: 'death', case_reference: 'C-2' })
  expect([await checkedState(driver, licence), (await recordOf(server, offer.id)).revocation_reason]).toEqual([
    'revoked',
    'death',
  ])
})

test('status lists are fetched by the clock, and not in the minutes after a request', async () => {
  const own = await activateNodeWallet(server.url)
  await takeOffer(own, await library.offer())
  async function fetchesAfter(seconds) {
    const later = intercepted({ ...own, now: () => addSeconds(new Date(), seconds) })
    await checkCards(later)
    return later.calls.filter(({ url }) => url.includes('/issuer/status/')).length
  }

  await openRequest(own, (await bank.ask({ credentials: [LIBRARY_QUERY] })).request_url)
  expect(await fetchesAfter(14 * MINUTE)).toBe(0)
  expect(await fetchesAfter(31 * MINUTE)).toBe(1)
  expect(await fetchesAfter(3 * HOUR)).toBe(0)
  expect(await fetchesAfter(7 * HOUR)).toBe(1)
})
