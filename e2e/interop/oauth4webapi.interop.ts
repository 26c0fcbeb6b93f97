import * as oauth from 'oauth4webapi'
import { type ForeignProvider, startProvider } from '../support/foreign/provider'
import { PRE_AUTHORIZED } from '../support/foreign-wallet'
import { submitCard } from '../support/node-wallet'
import { expect, test } from './support/fixtures'
import { createOAuthClient, discover, withNonce } from './support/oauth-client'

let metadata: oauth.AuthorizationServer
let provider: ForeignProvider

const newClient = () => createOAuthClient(metadata, provider)

/** What oauth4webapi throws once it has understood an error in the body, or a challenge in `WWW-Authenticate`. */
const refusal = (error: string, status = 400) => ({ code: oauth.RESPONSE_BODY_ERROR, status, error })
const challenge = (error: string) => ({ status: 401, cause: [{ scheme: 'dpop', parameters: { error } }] })

async function withCode() {
  const client = await newClient()
  const callback = await submitCard(await client.push())
  return { client, callback, response: client.readCallback(callback) }
}

test.beforeAll(async ({ server }) => {
  metadata = await discover(`${server.url}/issuer`)
  provider = await startProvider(server)
  // The server takes a moment to see the new anchor.
  await expect(async () => (await newClient()).push()).toPass()
})

test.afterAll(() => provider?.close())

test('discovery finds the server, and only under its own name', async () => {
  expect(metadata).toMatchObject({
    require_pushed_authorization_requests: true,
    authorization_response_iss_parameter_supported: true,
    code_challenge_methods_supported: ['S256'],
    dpop_signing_alg_values_supported: expect.arrayContaining(['ES256']),
  })
  await expect(discover(metadata.issuer, `${metadata.issuer}/other`)).rejects.toMatchObject({
    code: oauth.JSON_ATTRIBUTE_COMPARISON,
  })
})

test('a code leads to a PID, and its refresh token to another, each after a DPoP nonce', async () => {
  const { client, response } = await withCode()
  async function afterNonce<T>(call: () => Promise<T>): Promise<T> {
    await client.resetDpop()
    expect(await call().catch(oauth.isDPoPNonceError)).toBe(true)
    return call()
  }

  const first = await afterNonce(() => client.redeem(response))
  expect(first).toMatchObject({ token_type: 'dpop', expires_in: 300, refresh_token: expect.any(String) })
  expect((await afterNonce(() => client.fetchPid(first.access_token))).credentials).toHaveLength(1)

  const second = await afterNonce(() => client.refresh(first.refresh_token))
  expect(second.access_token).not.toBe(first.access_token)
  expect((await client.fetchPid(second.access_token)).credentials).toHaveLength(1)
})

test('a pre-authorized code gives a token once', async ({ source }) => {
  const offer = JSON.parse(new URL((await source.offer()).offer_url).searchParams.get('credential_offer') ?? '')
  const client = await newClient()
  const redeem = () => client.grant(PRE_AUTHORIZED, offer.grants[PRE_AUTHORIZED])
  expect(await withNonce(redeem)).toMatchObject({ token_type: 'dpop' })
  await expect(redeem()).rejects.toMatchObject(refusal('invalid_grant'))
})

test('an authorization response with another iss or state is refused', async () => {
  const { client, callback } = await withCode()
  for (const name of ['iss', 'state']) {
    const altered = new URL(callback)
    altered.searchParams.set(name, 'https://other.example')
    expect(() => client.readCallback(altered)).toThrow(`unexpected "${name}"`)
  }
})

test('cancelling comes back as access_denied, with iss and state', async () => {
  const client = await newClient()
  const cancel = (await client.push()).replace('/authorize?', '/cancel?')
  const { headers } = await fetch(cancel, { method: 'POST', body: new URLSearchParams(), redirect: 'manual' })
  await expect(async () => client.readCallback(new URL(headers.get('location') ?? ''))).rejects.toMatchObject({
    code: oauth.AUTHORIZATION_RESPONSE_ERROR,
    error: 'access_denied',
  })
})

test('refusals of a pushed request are understood', async () => {
  const client = await newClient()
  await expect(client.push({ code_challenge_method: 'plain' })).rejects.toMatchObject(refusal('invalid_request'))
  await expect(client.push({ scope: 'other' })).rejects.toMatchObject(refusal('invalid_scope'))
  await expect(client.push({}, oauth.None())).rejects.toMatchObject(refusal('invalid_client', 401))
})

test('refusals at the token and credential endpoints are understood', async () => {
  const { client, response } = await withCode()
  const otherVerifier = oauth.generateRandomCodeVerifier()
  await expect(client.redeem(response, otherVerifier)).rejects.toMatchObject(refusal('invalid_grant'))
  await expect(client.grant('client_credentials')).rejects.toMatchObject(refusal('unsupported_grant_type'))
  const { access_token, refresh_token } = await client.redeem(response)
  await expect(client.fetchPid('made-up')).rejects.toMatchObject(challenge('invalid_token'))

  await client.resetDpop({ stolen: true })
  await expect(withNonce(() => client.refresh(refresh_token))).rejects.toMatchObject(refusal('invalid_grant'))
  await expect(client.fetchPid(access_token)).rejects.toMatchObject(challenge('invalid_token'))

  await client.resetDpop()
  await expect(withNonce(() => client.redeem(response))).rejects.toMatchObject(refusal('invalid_grant'))
})
