import { createHash } from 'node:crypto'
import { expect, test } from 'vitest'
import { apiClient, registerParty } from '../../support/developer'
import { sharedServer } from '../../support/shared-server'
import { atOnce, eventually, exportOf, tally } from '../portal/accounts'
import { newParty, outcomeOf, pageOf } from './harness'

const server = sharedServer()

const keysOf = async ({ account }) => (await exportOf(account)).relying_parties[0].api_keys

test('a key is stored as its hash and listed by its ending, with the day of its last use', async () => {
  const party = await newParty(server)
  const rows = await server.sql('SELECT * FROM verifier_api_key WHERE relying_party_id = $1', [party.id])
  expect(rows).toMatchObject([{ digest: createHash('sha256').update(party.api_key).digest('base64url') }])
  const page = await pageOf(party.account, `${party.path}/keys`)
  expect(page).toContain(`tsk_…${party.api_key.slice(-4)}`)
  expect(page + JSON.stringify(rows)).not.toContain(party.api_key.slice(4, -4))

  expect(await keysOf(party)).toMatchObject([{ last_used_on: null }])
  await outcomeOf(party)
  expect(await keysOf(party)).toMatchObject([{ last_used_on: new Date().toISOString().slice(0, 10) }])
})

test('a rotated key works until its grace period ends, and is rotated once', async () => {
  const party = await newParty(server)
  const answers = await atOnce(3, () => party.act('rotate-key', { id: party.keyId, grace: 'hour' }))
  expect(tally(answers)).toEqual({ ok: 1, wrong_state: 2 })
  const successor = apiClient(server, answers.find(({ api_key }) => api_key).api_key)
  expect([await outcomeOf(party), await outcomeOf(successor)]).toEqual([201, 201])
  const [, { expires_at }] = await keysOf(party)
  expect(Math.round((new Date(expires_at) - Date.now()) / 600_000)).toBe(6)

  await server.sql('UPDATE verifier_api_key SET expires_at = now() WHERE id = $1', [party.keyId])
  await eventually(async () =>
    expect(await party.ask({})).toMatchObject({ status: 401, detail: expect.stringContaining('expired') }),
  )
  expect(await outcomeOf(successor)).toBe(201)
})

test.each([
  ['rotate-key', { grace: 'none' }],
  ['revoke-key', {}],
])('%s with %j ends a key that was just used, at once', async (action, input) => {
  const party = await newParty(server)
  expect(await outcomeOf(party)).toBe(201)
  await party.must(action, { id: party.keyId, ...input })
  expect(await outcomeOf(party)).toBe('unauthorized')
})

test("naming one's own party reaches no key or domain of another, even in the same account", async () => {
  const victim = await newParty(server, { url: server.url })
  for (const other of [await newParty(server), await registerParty(server, victim.account)]) {
    expect((await other.act('rotate-key', { id: victim.keyId, grace: 'none' })).code).toBe('not_found')
    expect((await other.act('revoke-key', { id: victim.keyId })).code).toBe('not_found')
    expect((await other.act('prove-domain', { domain: 'localhost', method: 'file' })).code).toBe('not_found')
    expect(await pageOf(other.account, `${other.path}/keys`)).not.toContain(victim.keyId)
  }
  expect(await outcomeOf(victim)).toBe(201)
})

test('a party gets ten working keys, and can still replace one', async () => {
  const party = await newParty(server)
  expect(tally(await atOnce(11, () => party.act('create-key', { key_name: 'More' })))).toEqual({
    ok: 9,
    too_many_keys: 2,
  })
  expect((await party.act('rotate-key', { id: party.keyId, grace: 'day' })).code).toBe('too_many_keys')
  expect((await party.act('rotate-key', { id: party.keyId, grace: 'none' })).status).toBe(200)
})

test.each(['', 'a\u0000b', 'x'.repeat(65), 7])('a key is not named %j', async (key_name) => {
  expect(await (await newParty(server)).act('create-key', { key_name })).toMatchObject({
    status: 400,
    field: 'key_name',
  })
})
