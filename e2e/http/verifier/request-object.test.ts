import { createHash, X509Certificate } from 'node:crypto'
import { compactVerify } from 'jose'
import { expect, test } from 'vitest'
import { addRelyingParty, sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { publishedAnchors } from '@/e2e/support/test-issuer'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { readCertificates } from '@/lib/formats/x509/pem'
import { endRequest, fetchRequestObject, postForm, requestUriOf } from './harness'

const server = sharedServer()
const bank = await addRelyingParty(server, '--purpose', 'To open an account')
const query = sdJwtQuery(['family_name'])
const created = await bank.ask(query)
const served = await fetch(requestUriOf(created))
const jwt = await served.text()
const { header, payload } = decodeJwt('request', jwt)
const certificate = new X509Certificate(Buffer.from(header.x5c[0], 'base64'))

test('is served to any origin, uncached, with its own media type', () => {
  expect(Object.fromEntries(served.headers)).toMatchObject({
    'content-type': 'application/oauth-authz-req+jwt',
    'access-control-allow-origin': '*',
    'cache-control': 'no-store',
  })
})

test("is typed, and signed with the Relying Party's certificate", async () => {
  const { protectedHeader } = await compactVerify(jwt, certificate.publicKey)
  expect(protectedHeader).toMatchObject({ typ: 'oauth-authz-req+jwt', alg: 'ES256' })
  expect(certificate.subject).toContain('CN=Test Bank')
  expect(certificate.checkHost('bank.example')).toBe('bank.example')
})

test("names the certificate's hash as client_id, as the link does", () => {
  const clientId = `x509_hash:${createHash('sha256').update(certificate.raw).digest('base64url')}`
  expect(payload.client_id).toBe(clientId)
  expect(new URL(created.request_url).searchParams.get('client_id')).toBe(clientId)
})

test('has a chain that leads to a published anchor and leaves it out', async () => {
  const anchors = readCertificates(await publishedAnchors(server, 'relying-parties'))
  expect(header.x5c).toHaveLength(1)
  expect(anchors.filter((anchor) => certificate.verify(new X509Certificate(anchor).publicKey))).toHaveLength(1)
  expect(certificate.ca).toBe(false)
})

test('asks for an encrypted answer to the query', () => {
  expect(payload).toMatchObject({
    aud: 'https://self-issued.me/v2',
    exp: Math.floor(Date.parse(created.expires_at) / 1000),
    response_type: 'vp_token',
    response_mode: 'direct_post.jwt',
    dcql_query: query,
    client_metadata: {
      jwks: { keys: [{ kty: 'EC', crv: 'P-256', alg: 'ECDH-ES', use: 'enc', kid: expect.any(String) }] },
      encrypted_response_enc_values_supported: ['A128GCM', 'A256GCM'],
      vp_formats_supported: { 'dc+sd-jwt': {}, mso_mdoc: {} },
    },
  })
  expect(payload.client_metadata.jwks.keys[0]).not.toHaveProperty('d')
})

test("keeps the Relying Party's redirect_uri to itself", async () => {
  const sameDevice = await bank.ask(query, { redirect_uri: 'https://bank.example/return' })
  expect(JSON.stringify((await fetchRequestObject(sameDevice)).payload)).not.toContain('bank.example/return')
})

test('carries the registration certificate', () => {
  const [{ format, data }] = payload.verifier_info
  expect(format).toBe('registration_cert')
  expect(decodeJwt('registration', data)).toMatchObject({
    header: { typ: 'rc-wrp+jwt' },
    payload: { sub: bank.id, purpose: [{ lang: 'en', value: 'To open an account' }] },
  })
})

test('shares no nonce, state, key or address with the next request', async () => {
  const { payload: next } = await fetchRequestObject(await bank.ask(query))
  const own = ({ nonce, state, response_uri, client_metadata: { jwks } }) => [
    nonce,
    state,
    response_uri,
    jwks.keys[0].x,
  ]
  expect(new Set([...own(payload), ...own(next)]).size).toBe(8)
  expect(next.nonce).toMatch(/^[\w-]{22,}$/)
})

test('can be fetched again', async () => {
  expect(await (await fetch(requestUriOf(created))).text()).toBe(jwt)
})

test.each([
  ['an answer', (_, { response_uri, state }) => postForm(response_uri, { error: 'access_denied', state })],
  ['expiry', ({ id }) => endRequest(server, id)],
])('is gone after %s', async (_, end) => {
  const ending = await bank.ask(query)
  await end(ending, (await fetchRequestObject(ending)).payload)
  const response = await fetch(requestUriOf(ending))
  expect([response.status, (await response.json()).error]).toEqual([404, 'invalid_request'])
})

test.each(['A'.repeat(22), 'short', '%00'])('does not exist for the exchange %s', async (id) => {
  const response = await fetch(`${server.url}/verifier/exchanges/${id}/request`)
  expect([response.status, (await response.json()).error]).toEqual([404, 'invalid_request'])
})
