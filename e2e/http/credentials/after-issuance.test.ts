import { describe, expect, test } from 'vitest'
import { readSdJwt } from '@/e2e/support/foreign/read-credentials'
import { setUpIssuer } from '@/e2e/support/foreign/set-up-issuer'
import { addSource, LIBRARY_CARD, MEMBER } from '@/e2e/support/source'
import { expectRefusal, expectSuccess } from '../issuer/refusals'
import { codeOf, hold, publishedAs, recordOf, refusalOf } from './issuer'

const { server, newWallet, withTokens } = setUpIssuer()
const library = await addSource(server)

async function requestCard(wallet) {
  await wallet.fetchNonce()
  return wallet.requestCredentials({ body: { credential_configuration_id: LIBRARY_CARD } })
}

async function requesting(body) {
  const [wallet, offer] = [await newWallet(), await library.offer(body)]
  await wallet.redeemOffer(codeOf(offer))
  return { wallet, offer, answer: await requestCard(wallet) }
}

describe('deferred issuance', () => {
  async function waiting() {
    const { answer, ...rest } = await requesting({ deferred: true, claims: undefined })
    expectSuccess(answer, 202)
    const { transaction_id } = answer.body
    return { ...rest, transaction_id, poll: (by = rest.wallet) => by.postWithToken('deferred', { transaction_id }) }
  }

  test('waits for the claims, then gives the credential once', async () => {
    const { wallet, offer, poll, transaction_id } = await waiting()
    expect(refusalOf(await poll())).toEqual({ status: 202, transaction_id, interval: 5 })
    await library.supply(offer.id, MEMBER)
    const { attributes, key } = await readSdJwt((await poll()).body.credentials[0].credential)
    expect([attributes, key]).toEqual([MEMBER, wallet.keys.holder.jwk])
    expectRefusal(await poll(), 400, 'invalid_transaction_id', 'has been used')
  })

  test('issues what was supplied first', async () => {
    const { offer, poll } = await waiting()
    expect(await library.supply(offer.id, MEMBER)).toEqual({ supplied: true })
    expect(await library.supply(offer.id, { ...MEMBER, member_number: '2' })).toEqual({ supplied: false })
    expect((await readSdJwt((await poll()).body.credentials[0].credential)).attributes).toEqual(MEMBER)
  })

  test("refuses another wallet's transaction", async () => {
    const [{ poll }, other] = [await waiting(), await waiting()]
    expectRefusal(await poll(other.wallet), 400, 'invalid_transaction_id', 'unknown')
  })

  test('ends when the source withdraws', async () => {
    const { offer, poll } = await waiting()
    await library.event({ subject: offer.subject, event: 'revoked' })
    expect(refusalOf(await poll())).toMatchObject({ error: 'credential_request_denied', state: 'revoked' })
  })
})

describe('a notification', () => {
  test('is noted, can be repeated and revokes nothing', async () => {
    const { wallet, offer, answer } = await requesting()
    const body = { notification_id: answer.body.notification_id, event: 'credential_deleted' }
    expectSuccess(await wallet.postWithToken('notification', body), 204)
    expectSuccess(await wallet.postWithToken('notification', body), 204)
    expect(await recordOf(server, offer.id)).toMatchObject({ wallet_event: 'credential_deleted', revoked_at: null })
  })

  test("needs a known event and the wallet's own id", async () => {
    const [{ wallet, answer }, other] = [await requesting(), await requesting()]
    const notify = (by, event) =>
      by.postWithToken('notification', { notification_id: answer.body.notification_id, event })
    expectRefusal(await notify(wallet, 'lost'), 400, 'invalid_notification_request', 'event')
    expectRefusal(await notify(other.wallet, 'credential_accepted'), 400, 'invalid_notification_id', 'not one of')
  })
})

describe("a holder's request", () => {
  const holder = async () => hold(await newWallet(), await library.offer())
  const ask = async (wallet, request) => (await wallet.postWithToken('holder-request', { request })).body
  const report = ({ offer }, event) => library.event({ subject: offer.subject, event })

  test('suspends, which stops refills, and resumes', async () => {
    const wallet = await holder()
    expect(await ask(wallet, 'suspend')).toEqual({ state: 'suspended', suspended_by: ['holder'] })
    expect(await publishedAs(wallet.entries)).toBe('suspended')
    expectSuccess(await wallet.refresh())
    expect(refusalOf(await requestCard(wallet))).toMatchObject({
      error: 'credential_request_denied',
      state: 'suspended',
    })

    expect(await ask(wallet, 'resume')).toEqual({ state: 'valid', suspended_by: [] })
    expect(await publishedAs(wallet.entries)).toBe('valid')
    await wallet.refresh()
    expectSuccess(await requestCard(wallet))
  })

  test("does not lift the source's suspension", async () => {
    const wallet = await holder()
    await report(wallet, 'suspended')
    await ask(wallet, 'suspend')
    expect(await ask(wallet, 'resume')).toEqual({ state: 'suspended', suspended_by: ['source'] })
    expect(await publishedAs(wallet.entries)).toBe('suspended')
  })

  test('to suspend is not lifted by the source', async () => {
    const wallet = await holder()
    await ask(wallet, 'suspend')
    expect([await report(wallet, 'unsuspended'), await publishedAs(wallet.entries)]).toEqual([
      { affected: 0 },
      'suspended',
    ])
  })

  test('cannot suspend a PID', async () => {
    expect((await ask(await withTokens(), 'suspend')).error).toBe('not_suspendable')
  })
})

test('a status list is not sent again until it changes', async () => {
  const wallet = await hold(await newWallet(), await library.offer())
  const [{ uri }] = wallet.entries
  const currentTag = async () => (await fetch(uri)).headers.get('etag')
  const statusFor = async (etag) => (await fetch(uri, { headers: { 'if-none-match': etag } })).status
  // Other tests change the same list.
  await expect.poll(async () => statusFor(await currentTag()), { timeout: 30_000 }).toBe(304)

  const etag = await currentTag()
  await library.event({ subject: wallet.offer.subject, event: 'suspended' })
  expect(await statusFor(etag)).toBe(200)
})
