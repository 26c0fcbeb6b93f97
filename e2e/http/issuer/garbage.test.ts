import { describe, expect, test } from 'vitest'
import { form, send } from '../../support/foreign/http'
import { setUpIssuer } from '../../support/foreign/set-up-issuer'
import { expectRefusal, expectSuccess } from './refusals'

const { newWallet, withRequest, withCode, withTokens } = setUpIssuer()

const HUGE = 'a'.repeat(600 * 1024)
const NOT_UTF8 = Uint8Array.of(0xff, 0xfe, 0x80)
const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth)
const typed = (type) => ({ headers: { 'content-type': type } })

const ODD_TEXTS = ['\0', '__proto__', '\u202e"\\😀\r\n', 'a'.repeat(5000), nested(20_000)]
const ODD_VALUES = [
  null,
  -1,
  1e308,
  '\0\ud800',
  JSON.parse(nested(300)),
  JSON.parse('{"__proto__":{"a":1},"toString":1}'),
]

/** A refusal in OAuth's form, whose description has only the characters that RFC 6749 allows. */
function expectOAuthError({ status, body, text }, label) {
  expect([400, 401], `${label}: ${text.slice(0, 200)}`).toContain(status)
  expect(body.error_description, label).toMatch(/^[\x20\x21\x23-\x5b\x5d-\x7e]{1,1000}$/)
}

describe.each([
  ['PAR', newWallet, 'push', 201],
  ['the token endpoint', withCode, 'redeem', 200],
])('%s', (_endpoint, prepare, call, ok) => {
  test.each([
    ['JSON', typed('application/json'), 400, 'x-www-form-urlencoded'],
    ['multipart', typed('multipart/form-data'), 400, 'x-www-form-urlencoded'],
    ['a body that is not UTF-8', { raw: NOT_UTF8 }, 400, 'not UTF-8'],
    ['a repeated parameter', { raw: 'scope=a&scope=b' }, 400, 'more than once'],
    ['a huge body', { raw: HUGE }, 413, 'larger than'],
    ['an empty body', { raw: '' }, 400, '_type'],
    ['broken escapes and __proto__', { raw: '%=%zz&__proto__=a&__proto__[a]=%00&constructor=b' }, 400, '_type'],
  ])('refuses %s, and takes the honest retry', async (_name, change, status, description) => {
    const wallet = await prepare()
    expectRefusal(await wallet[call](change), status, 'invalid_request', description)
    expectSuccess(await wallet[call](), ok)
  })
})

test.each([
  [
    'push',
    newWallet,
    ['response_type', 'client_id', 'redirect_uri', 'scope', 'code_challenge', 'dpop_jkt', 'authorization_details'],
  ],
  ['redeem', withCode, ['grant_type', 'code', 'code_verifier', 'redirect_uri']],
  ['refresh', withTokens, ['refresh_token', 'scope']],
])('%s refuses odd text in any parameter, and takes the honest retry', async (call, prepare, names) => {
  const wallet = await prepare()
  for (const name of names) {
    for (const text of ODD_TEXTS) expectOAuthError(await wallet[call]({ form: { [name]: text } }), name)
  }
  expectSuccess(await wallet[call](), call === 'push' ? 201 : 200)
})

test('a NUL is refused wherever the issuer would store it', async () => {
  const wallet = await newWallet()
  expectRefusal(await wallet.push({ form: { state: 'a\0' } }), 400, 'invalid_request', 'state: must be printable')
  expectRefusal(
    await wallet.push({ attestation: { claims: { sub: 'a\0' } } }),
    401,
    'invalid_client',
    'sub: must be printable',
  )
  wallet.status.instance.uri += '\0'
  expectRefusal(await wallet.push(), 401, 'invalid_client', 'uri: must be printable')
})

test('a jti with a NUL is taken once, like any other', async () => {
  const wallet = await newWallet()
  const pop = { claims: { jti: '\0\ud800' } }
  expectSuccess(await wallet.push({ pop }), 201)
  expectRefusal(await wallet.push({ pop }), 401, 'invalid_client', 'used before')
})

test('the last status period that a JWT can name is recorded', async () => {
  const wallet = await withCode()
  const { idx, uri } = wallet.status.instance
  const client_status = { status: { status_list: { idx, uri } }, exp: 253_402_300_799 }
  expectSuccess(await wallet.redeem({ attestation: { claims: { client_status } } }))
  expectSuccess(await wallet.refresh())
})

test.each([
  [
    'attestation',
    'refresh',
    { header: ['alg', 'typ', 'x5c'], claims: ['sub', 'exp', 'cnf', 'client_status', 'status'] },
  ],
  ['pop', 'refresh', { claims: ['iss', 'aud', 'iat', 'challenge'] }],
  ['dpop', 'refresh', { header: ['jwk', 'attestation'], claims: ['htm', 'htu', 'iat', 'nonce'] }],
  ['proof', 'requestCredentials', { header: ['jwk', 'kid', 'key_attestation'], claims: ['aud', 'iat', 'nonce'] }],
  ['keyAttestation', 'requestCredentials', { claims: ['iat', 'exp', 'attested_keys', 'nonce', 'key_storage_status'] }],
])('odd values in any member of the %s are refused, and the honest retry taken', async (jwt, call, parts) => {
  const wallet = await withTokens()
  for (const [part, names] of Object.entries(parts)) {
    for (const name of names) {
      for (const value of ODD_VALUES)
        expectOAuthError(await wallet[call]({ [jwt]: { [part]: { [name]: value } } }), name)
    }
  }
  expectSuccess(await wallet[call]())
})

test.each([
  ['a form', typed('application/x-www-form-urlencoded'), 400, 'invalid_credential_request', 'application/json'],
  ['broken JSON', { raw: '{"proofs":' }, 400, 'invalid_credential_request', 'not JSON'],
  ['a raw NUL', { raw: '{"a":"\0"}' }, 400, 'invalid_credential_request', 'not JSON'],
  ['an empty body', { raw: '' }, 400, 'invalid_credential_request', 'not JSON'],
  ['a body that is not UTF-8', { raw: NOT_UTF8 }, 400, 'invalid_credential_request', 'not UTF-8'],
  ['null', { raw: 'null' }, 400, 'invalid_credential_request', 'expected object'],
  ['deep nesting', { raw: nested(200_000) }, 400, 'invalid_credential_request', 'expected object'],
  [
    'deeply nested proofs',
    { raw: `{"credential_configuration_id":"pid_mdoc","proofs":{"jwt":${nested(200_000)}}}` },
    400,
    'invalid_proof',
    'proofs must hold',
  ],
  [
    'members under __proto__',
    { raw: '{"__proto__":{"credential_configuration_id":"pid_mdoc"}}' },
    400,
    'invalid_credential_request',
    'Send either',
  ],
  [
    'the configuration __proto__',
    { body: { credential_configuration_id: '__proto__' } },
    400,
    'unknown_credential_configuration',
    'no such',
  ],
  ['a long proof', { proof: 'a'.repeat(400_000) }, 400, 'invalid_proof', 'well-formed JWT'],
  ['a huge body', { raw: HUGE }, 413, 'invalid_request', 'larger than'],
  ['a huge encrypted body', { raw: HUGE, ...typed('application/jwt') }, 413, 'invalid_request', 'larger than'],
])(
  'the credential endpoint refuses %s, and takes the honest retry',
  async (_name, change, status, error, description) => {
    const wallet = await withTokens()
    expectRefusal(await wallet.requestCredentials(change), status, error, description)
    expectSuccess(await wallet.requestCredentials())
  },
)

test('the credential endpoint refuses odd values in any member, and takes the honest retry', async () => {
  const wallet = await withTokens()
  for (const name of [
    'credential_configuration_id',
    'credential_identifier',
    'proofs',
    'credential_response_encryption',
  ]) {
    for (const value of ODD_VALUES) expectOAuthError(await wallet.requestCredentials({ body: { [name]: value } }), name)
  }
  expectSuccess(await wallet.requestCredentials())
})

test.each([
  ['JSON', '{}', 'application/json', 400],
  ['a body that is not UTF-8', NOT_UTF8, 'application/x-www-form-urlencoded', 400],
  ['two PINs', 'card=minor&pin=1&pin=123456', 'application/x-www-form-urlencoded', 400],
  ['a huge body', HUGE, 'application/x-www-form-urlencoded', 413],
  ['a NUL as card', form({ card: '\0', pin: '123456' }), undefined, 303],
])('the identification form refuses %s at the cost of no try', async (_name, body, type, status) => {
  const wallet = await withRequest()
  expect((await send('POST', wallet.page('identify'), { 'content-type': type }, body)).status).toBe(status)
  await wallet.identify('minor', 'wrong')
  await wallet.identify('minor', 'wrong')
  expect((await wallet.identify()).searchParams.has('code')).toBe(true)
})

test.each(['session', 'par', 'token', 'nonce', 'credential', 'identify', 'cancel'])(
  '%s does not answer GET',
  async (name) => {
    expect((await send('GET', `${(await newWallet()).issuer}/${name}`)).status).toBe(405)
  },
)
