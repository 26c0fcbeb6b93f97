import { expect, test } from 'vitest'
import { registerParty } from '@/e2e/support/developer'
import { sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { eventually } from '../portal/accounts'
import { endRequest } from '../verifier/harness'
import { ask, IDENTIFY, newParty, PERSON, pageOf, setUpWallet, startReceiver } from './harness'

const server = sharedServer()
const [party, other, answer] = await Promise.all([newParty(server), newParty(server), setUpWallet(server)])
const receiver = await startReceiver()

const detailOf = ({ id }, of = party) => pageOf(of, `/requests/${id}`)

async function list(query, of = party) {
  const { status, main } = await pageOf(of, `/requests?${new URLSearchParams(query)}`)
  expect(status).toBe(200)
  const ids = [...main.matchAll(/href="[^"]+\/requests\/([\w-]{36})"/g)].map(([, id]) => id)
  return { ids, after: /after=([\w-]+)/.exec(main)?.[1] }
}

test('names the claims and each step, and neither its pages nor its columns hold a value', async () => {
  const watched = await newParty(server)
  await watched.must('add-webhook', { url: receiver.url })
  const dcql_query = sdJwtQuery(['given_name'], ['family_name'], ['birthdate'])
  dcql_query.credentials[0].claims[1].values = [PERSON.family_name]
  const [verified, failed] = [await ask(watched, { dcql_query }), await ask(watched, { dcql_query })]
  await answer(verified)
  await answer(failed, { state: 'revoked' })
  expect((await watched.read(verified.id)).credentials.pid[0].claims).toEqual(PERSON)
  await eventually(async () => expect((await detailOf(verified, watched)).words).toContain('Delivered'))

  const { words } = await detailOf(verified, watched)
  expect(words).toMatch(/Request made.*Wallet fetched the request · the request’s own link.*Every check passed/)
  expect(words).toMatch(/given_name family_name birthdate.*Kept until.*request\.verified/)

  const sections = ['/requests', `/requests/${verified.id}`, `/requests/${failed.id}`, '/webhooks', '/playground']
  const pages = await Promise.all(sections.map(async (section) => (await pageOf(watched, section)).html))
  const rows = await server.sql(
    `SELECT request::text, delivery::text FROM verifier_request request
     LEFT JOIN verifier_webhook_delivery delivery ON request_id = request.id WHERE relying_party_id = $1`,
    [watched.id],
  )
  expect(rows).toHaveLength(2)
  for (const value of Object.values(PERSON)) expect(JSON.stringify([pages, rows])).not.toContain(value)
})

test.each([
  [
    { state: 'revoked' },
    /A check failed.* revoked The credential has been revoked\. What to do: The issuer has withdrawn/,
  ],
  [{ state: 'beyondTheList' }, /A check failed.* status_unknown .* What to do: The issuer’s status list/],
  [{ error: 'access_denied' }, /The person declined.* access_denied .* What to do: The person said no/],
  [{ error: 'revoked' }, /wallet_error The wallet answered revoked\. What to do: The wallet gave up/],
])('says exactly what went wrong, and what to do: %o', async (change, expected) => {
  const created = await ask(party)
  await answer(created, change)
  expect((await detailOf(created)).words).toMatch(expected)
})

test('lists a request that the API refused, with the reason', async () => {
  await ask(party, { preset: 'age_over_65', reference: 'too much' })
  const [id] = (await list({ status: 'refused', q: 'too much' })).ids
  expect((await detailOf({ id })).words).toMatch(/claims_not_registered .*65.* What to do: Ask for less/)
})

test('tells a request that no one answered from one whose code never came back', async () => {
  const body = { ...IDENTIFY, redirect_uri: party.application.redirectUris[0] }
  const [unanswered, declined] = [await ask(party, body), await ask(party, body)]
  await answer(declined, { error: 'access_denied' })
  for (const { id } of [unanswered, declined]) await endRequest(server, id)
  expect((await list({ status: 'expired' })).ids).toEqual([unanswered.id])
  expect((await list({ status: 'pending' })).ids).not.toContain(unanswered.id)
  await eventually(async () => {
    expect((await detailOf(unanswered)).words).toContain('Expired with no answer')
    expect((await detailOf(declined)).words).toMatch(/Declined.*The response code never came back/)
  })
})

test('keeps the entry of a deleted result, and of a cancelled request', async () => {
  const [verified, open] = [await ask(party), await ask(party)]
  await answer(verified)
  for (const { id } of [verified, open]) await party.must('delete-request', { id })
  expect((await detailOf(verified)).words).toMatch(/Verified.*Result deleted.*It has been deleted/)
  expect((await detailOf(open)).words).toMatch(/Cancelled.*Request cancelled/)
  expect((await party.act('delete-request', { id: open.id })).code).toBe('not_found')
})

test('pages through requests of the same instant without losing or repeating one', async () => {
  const busy = await newParty(server)
  const made = []
  for (let count = 0; count < 27; count++) made.push((await ask(busy, { ...IDENTIFY, reference: 'same' })).id)
  await server.sql("UPDATE verifier_request SET created_at = date_trunc('second', now()) WHERE id = ANY($1)", [made])
  const newest = await ask(busy)

  expect((await list({}, busy)).ids[0]).toBe(newest.id)
  const first = await list({ q: 'same' }, busy)
  const second = await list({ q: 'same', after: first.after }, busy)
  expect([first.ids.length, second.after]).toEqual([25, undefined])
  expect([...first.ids, ...second.ids]).toEqual(made.sort().reverse())
})

test('spells out characters that would turn its text around', async () => {
  const own = await newParty(server)
  await ask(own, { dcql_query: sdJwtQuery(['given\u202ename']), reference: 'order\u202e21' })
  const [id] = (await list({}, own)).ids
  for (const { main } of [await pageOf(own, '/requests'), await detailOf({ id }, own)]) {
    expect(main).toContain('order\\u202e21')
    expect(main).not.toContain('\u202e')
  }
})

test('finds a request by its id or a part of its reference, which stays text', async () => {
  const reference = '<b>Order</b> 100%_\\'
  const { id } = await ask(party, { ...IDENTIFY, reference })
  await ask(party, { ...IDENTIFY, reference: 'Order 1000' })
  for (const q of [id, ` ${id.toUpperCase()} `, id.slice(0, 8), reference, 'order</B>', '100%', '%_\\']) {
    expect((await list({ q })).ids, q).toEqual([id])
  }
  expect((await list({ q: id, status: 'verified' })).ids).toEqual([])
  expect((await detailOf({ id })).main).toContain('&lt;b&gt;Order&lt;/b&gt;')
})

test('takes any address without failing', async () => {
  for (const text of ['\0', "'", 'f'.repeat(40), `9999999999999_${'f'.repeat(36)}`, '1_\0']) {
    expect((await list({ q: text, status: text, after: text }, other)).ids).toEqual([])
    expect((await detailOf({ id: encodeURIComponent(text) })).status).toBe(404)
  }
})

test("shows no other Relying Party's request, not even one of the same owner", async () => {
  const sibling = await registerParty(server, party.account, { url: 'http://localhost:4001/' })
  const created = await ask(party, { ...IDENTIFY, reference: 'mine' })
  expect((await list({ q: 'mine' })).ids).toEqual([created.id])
  for (const stranger of [other, sibling]) {
    for (const query of [{}, { q: created.id }, { q: 'mine' }, { status: 'pending' }]) {
      expect((await list(query, stranger)).ids).toEqual([])
    }
    expect((await detailOf(created, stranger)).status).toBe(404)
    expect((await stranger.act('delete-request', { id: created.id })).code).toBe('not_found')
  }
  expect((await party.read(created.id)).status).toBe('pending')
})
