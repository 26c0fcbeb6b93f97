import { compactDecrypt, decodeProtectedHeader, exportJWK, generateKeyPair, importX509, jwtVerify } from 'jose'
import { expect, test } from 'vitest'
import { sharedServer } from '@/e2e/support/shared-server'
import { fetchRequestObject, postForm, queryIn, refusedWith, requestUriOf, setUpParties } from './harness'

const server = sharedServer()
const { bank, walletFor } = await setUpParties(server)
const { publicKey, privateKey } = await generateKeyPair('ECDH-ES', { crv: 'P-256' })
const key = { ...(await exportJWK(publicKey)), kid: 'wallet-key', use: 'enc', alg: 'ECDH-ES' }

const ask = () => bank.ask(queryIn('dc+sd-jwt'), { request_uri_method: 'post' })
const post = (created, form) =>
  fetch(requestUriOf(created), { method: 'POST', body: form && new URLSearchParams(form) })

async function verified(jwt) {
  const pem = `-----BEGIN CERTIFICATE-----\n${decodeProtectedHeader(jwt).x5c[0]}\n-----END CERTIFICATE-----`
  return (await jwtVerify(jwt, await importX509(pem, 'ES256'), { typ: 'oauth-authz-req+jwt' })).payload
}

test('the link invites a POST only when asked to', async () => {
  const methodOf = ({ request_url }) => new URL(request_url).searchParams.get('request_uri_method')
  expect([methodOf(await ask()), methodOf(await bank.ask(queryIn('dc+sd-jwt')))]).toEqual(['post', null])
})

test("the wallet's nonce is signed into the same request that a GET gives, and into no one else's", async () => {
  const created = await ask()
  const response = await post(created, { wallet_nonce: 'qPmxiNFCR3QTm19POc8u' })
  const { wallet_nonce, ...rest } = await verified(await response.text())

  expect([wallet_nonce, response.headers.get('content-type')]).toEqual([
    'qPmxiNFCR3QTm19POc8u',
    'application/oauth-authz-req+jwt',
  ])
  expect(rest).toEqual((await fetchRequestObject(created)).payload)
  expect(await verified(await (await post(created)).text())).toEqual(rest)
})

test.each([
  [{}, 'A128GCM'],
  [{ authorization_encryption_enc_values_supported: ['A256GCM'] }, 'A256GCM'],
  [{ request_object_encryption_enc_values_supported: ['A128CBC-HS256', 'A256GCM'] }, 'A256GCM'],
])('a wallet that names a key and %j gets the request in %s, and can answer it', async (metadata, enc) => {
  const created = await ask()
  const wallet_metadata = JSON.stringify({ ...metadata, jwks: { keys: [{ kty: 'RSA' }, key] }, unknown: 1 })
  const jwe = await (await post(created, { wallet_nonce: 'n', wallet_metadata })).text()
  const { plaintext, protectedHeader } = await compactDecrypt(jwe, privateKey)
  const request = await verified(new TextDecoder().decode(plaintext))

  expect(protectedHeader).toMatchObject({ alg: 'ECDH-ES', enc, kid: 'wallet-key', cty: 'JWT' })
  expect(request.wallet_nonce).toBe('n')
  await walletFor(request).answer()
  expect((await bank.read(created.id)).status).toBe('verified')
})

test.each([
  ['no JSON', '{', 'wallet_metadata: must be JSON'],
  ['no key that we can use', { jwks: { keys: [{ kty: 'RSA' }] } }, 'must offer an EC key'],
  ['a key for signing', { jwks: { keys: [{ ...key, use: 'sig' }] } }, 'must offer an EC key'],
  ['another cipher', { jwks: { keys: [key] }, authorization_encryption_enc_values_supported: ['A192GCM'] }, 'A128GCM'],
  [
    'another algorithm',
    { jwks: { keys: [key] }, authorization_encryption_alg_values_supported: ['RSA-OAEP'] },
    'ECDH-ES',
  ],
  ['a key off its curve', { jwks: { keys: [{ ...key, y: key.x }] } }, 'curve'],
])('metadata with %s gets no request at all', async (_, metadata, description) => {
  const wallet_metadata = typeof metadata === 'string' ? metadata : JSON.stringify(metadata)
  expect(await postForm(requestUriOf(await ask()), { wallet_metadata })).toEqual(refusedWith(description))
})

test('a nonce that is too long is refused', async () => {
  expect(await postForm(requestUriOf(await ask()), { wallet_nonce: 'n'.repeat(513) })).toEqual(
    refusedWith('wallet_nonce'),
  )
})
