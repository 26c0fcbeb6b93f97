import { randomUUID } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { activatedClient, newKey } from '../../support/backend-client'
import { sharedServer } from '../../support/shared-server'

const server = sharedServer()
const CALL = ['issuer-keys', {}]

const triesLeft = async ({ instanceId }) =>
  (await server.sql('SELECT tries_left FROM signer_account WHERE instance_id = $1', [instanceId]))[0].tries_left

describe('the counter', () => {
  test('three wrong PINs lock, and then the right one is refused too', async () => {
    const client = await activatedClient(server.url)
    for (const tries_left of [2, 1, 0]) {
      expect(await client.withWrongPin(...CALL)).toMatchObject({ status: 403, error: 'wrong_pin', tries_left })
    }
    expect(await client.withPin(...CALL)).toMatchObject({ status: 403, error: 'pin_locked' })
  })

  test('the right PIN gives the tries back', async () => {
    const client = await activatedClient(server.url)
    await client.withWrongPin(...CALL)
    await client.withWrongPin(...CALL)
    expect((await client.withPin(...CALL)).status).toBe(200)
    expect((await client.withWrongPin(...CALL)).tries_left).toBe(2)
  })

  test('twenty wrong PINs at once cost exactly three tries', async () => {
    const client = await activatedClient(server.url)
    const bodies = await Promise.all(Array.from({ length: 20 }, () => client.proofs(...CALL, { pin: newKey() })))
    const answers = await Promise.all(bodies.map((body) => client.post('issuer-keys', body)))

    const checked = answers.filter(({ error }) => error === 'wrong_pin')
    expect(checked.map(({ tries_left }) => tries_left).sort()).toEqual([0, 1, 2])
    expect(answers.filter(({ error }) => error === 'pin_locked')).toHaveLength(17)
    expect(await triesLeft(client)).toBe(0)
  })

  test('a right PIN among many wrong ones never lifts the lock', async () => {
    const client = await activatedClient(server.url)
    const pins = Array.from({ length: 21 }, (_, index) => (index === 3 ? client.pin : newKey()))
    const bodies = await Promise.all(pins.map((pin) => client.proofs(...CALL, { pin })))
    const answers = await Promise.all(bodies.map((body) => client.post('issuer-keys', body)))

    expect(answers.filter(({ error, tries_left }) => error === 'wrong_pin' && tries_left === 0)).toHaveLength(1)
    expect(await triesLeft(client)).toBe(0)
  })

  test('a lock ends the session of an earlier PIN', async () => {
    const client = await activatedClient(server.url)
    for (let wrong = 0; wrong < 3; wrong++) await client.withWrongPin(...CALL)
    expect((await client.inSession(...CALL)).status).toBe(440)
  })
})

describe('what is refused before the PIN is looked at', () => {
  const other = newKey()

  test.each([
    ['another device key', { device: other }, 400, /not signed by this wallet/],
    [
      'a device proof signed by another key',
      { deviceProof: { signedBy: other } },
      400,
      /device proof.*signature|signature.*device proof/,
    ],
    ['a device proof of another type', { deviceProof: { header: { typ: 'JWT' } } }, 400, /device_key_pop/],
    [
      'a device proof for another backend',
      { deviceProof: { claims: { aud: 'https://elsewhere.example' } } },
      400,
      /another backend/,
    ],
    ['a device proof for another call', { deviceProof: { claims: { call: 'batch-keys' } } }, 400, /another call/],
    [
      'a device proof naming another PIN key',
      { deviceProof: { claims: { pin_derived_eph_pub: { jwk: other.jwk } } } },
      400,
      /does not name this PIN key/,
    ],
    ['a device proof naming no instance', { deviceProof: { claims: { instance_id: undefined } } }, 400, /instance_id/],
    ['an unknown instance', { deviceProof: { claims: { instance_id: randomUUID() } } }, 404, /not known/],
    ['a malformed request', { deviceProof: { claims: { request: 'text' } } }, 400, /expected object/],
    [
      'a PIN proof signed by another key',
      { pinProof: { signedBy: other } },
      400,
      /PIN proof.*signature|signature.*PIN proof/,
    ],
    [
      'a PIN proof of another type',
      { pinProof: { header: { typ: 'device_key_pop' } } },
      400,
      /pin_derived_eph_pub_pop/,
    ],
    [
      'a PIN proof for another backend',
      { pinProof: { claims: { aud: 'https://elsewhere.example' } } },
      400,
      /PIN proof is for another backend/,
    ],
    [
      'a PIN proof for another session',
      { pinProof: { claims: { wallet_backend_session_id: 'other' } } },
      400,
      /another session/,
    ],
    [
      'a PIN proof naming another device key',
      { pinProof: { claims: { device_key: { jwk: other.jwk } } } },
      400,
      /another device key/,
    ],
    ['a made-up session id', { sessionId: 'A'.repeat(50) }, 440, /expired/],
  ])('%s costs neither a try nor the session', async (_, options, status, cause) => {
    const client = await activatedClient(server.url)
    const sessionId = await client.freshSession()
    const answer = await client.asDevice(...CALL, { pin: newKey(), sessionId, ...options })

    expect(answer).toMatchObject({ status, error_description: expect.stringMatching(cause) })
    expect(await triesLeft(client)).toBe(3)
    expect((await client.withPin(...CALL, { sessionId })).status).toBe(200)
  })

  test('a replayed wrong PIN counts once, and the refusal brings a fresh session id', async () => {
    const client = await activatedClient(server.url)
    const body = await client.proofs(...CALL, { pin: newKey() })
    await client.post('issuer-keys', body)
    const replayed = await client.post('issuer-keys', body)

    expect(replayed).toMatchObject({ status: 440, error: 'session_expired' })
    expect(await triesLeft(client)).toBe(2)
    expect((await client.withPin(...CALL, { sessionId: replayed.wallet_backend_session_id })).status).toBe(200)
  })

  test.each([
    ['a revoked wallet', 'revoked_at = now()', 'instance_revoked'],
    ['a wallet whose unlock method policy does not list', "unlock_method = 'withdrawn'", 'device_refused'],
  ])('%s is refused with the PIN, without it, and in its session', async (_, change, error) => {
    const client = await activatedClient(server.url)
    const { issuer_id } = await client.inSession(...CALL)
    await server.sql(`UPDATE provider_instance SET ${change} WHERE id = $1`, [client.instanceId])

    expect(await client.withWrongPin(...CALL)).toMatchObject({ status: 403, error })
    expect(await client.inSession(...CALL)).toMatchObject({ status: 403, error })
    expect(await client.asDevice('attestations', { issuer_id })).toMatchObject({ status: 403, error })
    expect(await triesLeft(client)).toBe(3)
  })
})

describe('the session that a PIN opens', () => {
  test('is bound to the device key', async () => {
    const [client, thief] = await Promise.all([activatedClient(server.url), activatedClient(server.url)])
    expect((await thief.asDevice(...CALL, { sessionId: client.pinSession })).status).toBe(440)
    expect((await client.inSession(...CALL, { device: thief.device })).error).toBe('invalid_proof')
    expect((await client.inSession(...CALL)).status).toBe(200)
  })

  test('cannot be had from the session endpoint', async () => {
    expect((await (await activatedClient(server.url)).asDevice(...CALL)).status).toBe(440)
  })

  test('lasts five minutes', async () => {
    const client = await activatedClient(server.url)
    const age = (seconds) =>
      server.sql(
        'UPDATE signer_account SET session_expires_at = session_expires_at - make_interval(secs => $2) WHERE instance_id = $1',
        [client.instanceId, seconds],
      )
    await age(240)
    expect((await client.inSession(...CALL)).status).toBe(200)
    await age(60)
    expect((await client.inSession(...CALL)).status).toBe(440)
  })

  test('takes each call once', async () => {
    const client = await activatedClient(server.url)
    const body = await client.proofs(...CALL, { sessionId: client.pinSession })
    const answers = await Promise.all([1, 2, 3].map(() => client.post('issuer-keys', body)))
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 400, 400])
  })
})

test.each([
  ['no JSON', 'application/json', '{'],
  ['no object', 'application/json', 'null'],
  ['a form', 'application/x-www-form-urlencoded', 'device_key_pop=a'],
  ['a proof that is no JWT', 'application/json', '{"device_key_pop":"\\u0000.."}'],
  ['deep nesting', 'application/json', `{"device_key_pop":${'['.repeat(50_000)}${']'.repeat(50_000)}}`],
  ['bytes that are not UTF-8', 'application/json', Buffer.of(0xff, 0xfe)],
])('%s gets a 400 from every call', async (_, type, body) => {
  for (const path of [
    'instances',
    'issuer-keys',
    'attestations',
    'batch-keys',
    'signer/signatures',
    'signer/releases',
  ]) {
    const response = await fetch(`${server.url}/provider/${path}`, {
      method: 'POST',
      headers: { 'content-type': type },
      body,
    })
    expect([response.status, (await response.json()).error]).toEqual([
      400,
      expect.stringMatching(/^invalid_(request|proof)$/),
    ])
  }
})
