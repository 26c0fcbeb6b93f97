import { CompactEncrypt, compactDecrypt, importJWK } from 'jose'
import { expect, test } from 'vitest'
import { send } from '../../support/foreign/http'
import { newKey } from '../../support/foreign/jwt'
import { readCopy } from '../../support/foreign/read-credentials'
import { setUpIssuer } from '../../support/foreign/set-up-issuer'
import { expectRefusal, expectSuccess, offCurve, stranger } from './refusals'

const { server, withTokens } = setUpIssuer()

const metadata = await send('GET', `${server.url}/.well-known/openid-credential-issuer/issuer`)
const [issuerKey] = metadata.body.credential_request_encryption.jwks.keys
const responseKey = await newKey('ECDH-ES')
const jwk = { ...responseKey.jwk, alg: 'ECDH-ES', kid: 'wallet-key' }

const encrypter =
  ({ key = issuerKey, text, ...header } = {}) =>
  async (body) =>
    new CompactEncrypt(Buffer.from(text ?? JSON.stringify(body)))
      .setProtectedHeader({ alg: 'ECDH-ES', enc: 'A128GCM', kid: key.kid, ...header })
      .encrypt(await importJWK(key, 'ECDH-ES'))

const asking = (change?) => ({
  encrypt: encrypter(),
  body: { credential_response_encryption: { jwk, enc: 'A128GCM', ...change } },
})

/** Puts `change` into the protected header of a finished JWE. */
const withHeader = (change) => async (body) => {
  const [header, ...rest] = (await encrypter()(body)).split('.')
  const changed = { ...JSON.parse(Buffer.from(header, 'base64url').toString()), ...change }
  return [Buffer.from(JSON.stringify(changed)).toString('base64url'), ...rest].join('.')
}

test.each(['A128GCM', 'A256GCM'])('request and response can be encrypted with %s', async (enc) => {
  const wallet = await withTokens()
  const answer = await wallet.requestCredentials({ ...asking({ enc }), encrypt: encrypter({ enc }) })
  expect(answer.headers.get('content-type')).toBe('application/jwt')
  const { protectedHeader, plaintext } = await compactDecrypt(answer.text, responseKey.privateKey)
  expect(protectedHeader).toMatchObject({ alg: 'ECDH-ES', enc, kid: 'wallet-key' })
  const { credentials } = JSON.parse(Buffer.from(plaintext).toString())
  expect((await readCopy(credentials[0].credential)).key).toEqual(wallet.keys.holder.jwk)
})

test('an encrypted request that asks for no encryption gets JSON', async () => {
  const { body } = await (await withTokens()).requestCredentials({ encrypt: encrypter() })
  expect(body.credentials).toHaveLength(1)
})

test.each([
  ['a plain request for an encrypted response', { body: asking().body }, 'must be encrypted too'],
  ['a request that is no JWE', { encrypt: async () => 'nonsense' }, 'well-formed JWE'],
  ['a request encrypted to another key', { encrypt: encrypter({ key: stranger.jwk }) }, 'could not be decrypted'],
  ['a request with an altered header', { encrypt: withHeader({ cty: 'json' }) }, 'could not be decrypted'],
  [
    'a request with an ephemeral key off its curve',
    { encrypt: withHeader({ epk: offCurve }) },
    'could not be decrypted',
  ],
  ['a request with key wrapping', { encrypt: encrypter({ alg: 'ECDH-ES+A128KW' }) }, 'must use ECDH-ES'],
  ['a request with another enc', { encrypt: encrypter({ enc: 'A128CBC-HS256' }) }, 'must use ECDH-ES'],
  ['a compressed request', { encrypt: withHeader({ zip: 'DEF' }) }, 'uncompressed'],
  ['an encrypted request that holds no JSON', { encrypt: encrypter({ text: '{' }) }, 'is not JSON'],
  ['a response without a key', asking({ jwk: undefined }), 'jwk'],
  ['a response key without alg', asking({ jwk: responseKey.jwk }), 'jwk.alg'],
  ['a response key for signing', asking({ jwk: { ...jwk, use: 'sig' } }), 'jwk.use'],
  ['a private response key', asking({ jwk: { ...jwk, d: 'AA' } }), 'private key'],
  ['a response key off its curve', asking({ jwk: { ...jwk, ...offCurve } }), 'not a point'],
  ['a response without enc', asking({ enc: undefined }), 'enc:'],
  ['a response with another enc', asking({ enc: 'A128CBC-HS256' }), 'enc:'],
  ['a compressed response', asking({ zip: 'DEF' }), 'compression'],
])('%s is refused, and the honest retry taken', async (_name, change, description) => {
  const wallet = await withTokens()
  const dpop = await wallet.dpop('credential')
  expectRefusal(await wallet.requestCredentials({ dpop, ...change }), 400, 'invalid_encryption_parameters', description)
  expectSuccess(await wallet.requestCredentials({ dpop, ...asking() }))
})

test.each([
  ['no object', { encrypt: encrypter({ text: '[]' }) }, 'invalid_credential_request', 'expected object'],
  ['a bad proof', { ...asking(), proof: { key: stranger } }, 'invalid_proof', 'signature'],
])('an encrypted request that holds %s is refused in plain JSON', async (_name, change, error, description) => {
  expectRefusal(await (await withTokens()).requestCredentials(change), 400, error, description)
})
