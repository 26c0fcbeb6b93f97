import { calculateJwkThumbprint } from 'jose'
import { expect, test } from 'vitest'
import { backendClient, challengeFor, newKey } from '../../support/backend-client'
import { sharedServer } from '../../support/shared-server'
import { FLAGS, softAuthenticator } from '../../support/soft-authenticator'

const server = sharedServer()
const ANDROID =
  'Mozilla/5.0 (Linux; Android 15) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.1.2 Mobile Safari/537.36'

async function passkeyActivation(client, changes = {}) {
  const sessionId = await client.freshSession()
  const challenge = await challengeFor(changes.session ?? sessionId, changes.device ?? client.device)
  const registration = softAuthenticator(server.url).register(challenge, changes)
  return { sessionId, answer: await client.activate({ unlock_method: 'passkey_prf', registration }, { sessionId }) }
}

test('the session endpoint gives a new id each time, not to be cached', async () => {
  const [first, second] = await Promise.all(
    [1, 2].map(() => fetch(`${server.url}/provider/session`, { method: 'POST' })),
  )
  expect(first.headers.get('cache-control')).toBe('no-store')
  expect((await first.json()).session_id).not.toBe((await second.json()).session_id)
})

test('activation records the authenticator and the browser, and gives a status entry and the anchor', async () => {
  const client = backendClient(server.url, { 'user-agent': ANDROID })
  const { answer } = await passkeyActivation(client, { flags: FLAGS.present | FLAGS.verified | FLAGS.backupEligible })
  expect(answer).toMatchObject({ status: 201, client_id: `${server.url}/wallet`, expires_in: 300 })
  expect(answer.status_list.uri).toBe(`${server.url}/provider/status/1`)
  const anchors = await (await fetch(`${server.url}/trust/wallet-providers.pem`)).text()
  expect(anchors.replaceAll('\n', '')).toContain(answer.trust_anchor)

  const [row] = await server.sql('SELECT * FROM provider_instance WHERE id = $1', [answer.instance_id])
  expect(row).toMatchObject({ key_tag: await calculateJwkThumbprint(client.device.jwk), unlock_method: 'passkey_prf' })
  expect(row.device).toEqual({
    platform: 'Android',
    browser: 'Chrome',
    browserVersion: '140.0.1.2',
    authenticator: {
      model: '01020304-0506-0708-090a-0b0c0d0e0f10',
      format: 'packed',
      backupEligible: true,
      backedUp: false,
    },
  })
})

test('the signer keeps nothing from which a PIN key could be recognised', async () => {
  const client = backendClient(server.url)
  await client.activate()
  const [row] = await server.sql('SELECT to_json(a)::text AS text FROM signer_account a WHERE instance_id = $1', [
    client.instanceId,
  ])
  for (const trace of [client.pin.jwk.x, await calculateJwkThumbprint(client.pin.jwk), client.pinSession]) {
    expect(row.text).not.toContain(trace)
  }
})

test('a passkey without attestation is accepted', async () => {
  expect((await passkeyActivation(backendClient(server.url), { fmt: 'none' })).answer.status).toBe(201)
})

test.each([
  ['made for another session', { session: 'another' }, /challenge/],
  ['made for another device key', { device: newKey() }, /challenge/],
  ['made on another origin', { clientData: { origin: 'https://elsewhere.example' } }, /origin/],
  ['made for another RP ID', { rpId: 'elsewhere.example' }, /RP ID/],
  ['that is an assertion', { clientData: { type: 'webauthn.get' } }, /type/],
  ['without user verification', { flags: FLAGS.present }, /verif/],
  ['from a roaming authenticator', { attachment: 'cross-platform' }, /part of the device/],
  ['with a wrong signature', { key: newKey().privateKey }, /signature/],
  ['in a format whose check would fetch from the sender’s addresses', { fmt: 'android-key' }, /format/],
])('a registration %s is refused, and the session is still good', async (_, changes, cause) => {
  const client = backendClient(server.url)
  const { sessionId, answer } = await passkeyActivation(client, changes)
  expect(answer).toMatchObject({
    status: 400,
    error: 'invalid_registration',
    error_description: expect.stringMatching(cause),
  })
  expect((await client.activate(undefined, { sessionId })).status).toBe(201)
})

test('a passkey method without a registration is refused', async () => {
  const answer = await backendClient(server.url).activate({ unlock_method: 'passkey' })
  expect(answer).toMatchObject({
    status: 400,
    error: 'invalid_request',
    error_description: expect.stringContaining('registration'),
  })
})

test('activation without a PIN proof is refused', async () => {
  const answer = await backendClient(server.url).activate(undefined, { pin: undefined })
  expect(answer).toMatchObject({
    status: 400,
    error: 'invalid_proof',
    error_description: 'Activation needs a PIN proof.',
  })
})

test('one session id activates one wallet, however many try at once', async () => {
  const sessionId = await backendClient(server.url).freshSession()
  const answers = await Promise.all(
    [1, 2, 3, 4, 5].map(() => backendClient(server.url).activate(undefined, { sessionId })),
  )
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 440, 440, 440, 440])
})

test('a device key belongs to one wallet', async () => {
  const client = backendClient(server.url)
  await client.activate()
  expect(await client.activate()).toMatchObject({ status: 409, error: 'already_activated' })
})
