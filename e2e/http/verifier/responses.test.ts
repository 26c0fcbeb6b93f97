import { CompactEncrypt, importJWK } from 'jose'
import { describe, expect, test } from 'vitest'
import { sharedServer } from '@/e2e/support/shared-server'
import { toBase64Url, utf8 } from '@/lib/formats/bytes'
import { encryptJson, generateDecryptionKey } from '@/lib/formats/jose/jwe'
import { endRequest, FORMATS, refusedWith, setUpParties } from './harness'

const server = sharedServer()
const { bank, open } = await setUpParties(server)
const closed = refusedWith('unknown, has expired or has been answered')
const statusOf = async (exchange, code) => (await exchange.read(code)).status

async function postEncrypted({ encryptionKey, post }, text, header) {
  const jwe = new CompactEncrypt(utf8(text)).setProtectedHeader({ alg: 'ECDH-ES', enc: 'A128GCM', ...header })
  return post({ response: await jwe.encrypt(await importJWK(encryptionKey, 'ECDH-ES')) })
}

const { publicJwk: otherKey } = await generateDecryptionKey()
const offCurve = { alg: 'ECDH-ES', enc: 'A128GCM', epk: { ...otherKey, y: otherKey.x } }
const twice = [0, 1].map(() => ['response', 'a'])

describe('a fault in the envelope', () => {
  test.each([
    ['no parameter', (x) => x.post({}), 'Send the encrypted response'],
    ['a plain vp_token', (x, good) => x.post({ vp_token: JSON.stringify(good), state: x.request.state }), 'encrypted'],
    ['a parameter twice', (x) => x.post(twice), 'more than once'],
    ['no JWE', (x) => x.post({ response: 'a.b.c' }), 'well-formed JWE'],
    ['another key', async (x) => x.post({ response: await encryptJson({}, otherKey, 'A128GCM') }), 'decrypted'],
    [
      'a key off the curve',
      (x) => x.post({ response: `${toBase64Url(JSON.stringify(offCurve))}..AA.AA.AA` }),
      'decrypted',
    ],
    ['another cipher', (x) => postEncrypted(x, '{}', { enc: 'A128CBC-HS256' }), 'must use ECDH-ES with'],
    ['key wrapping', (x) => postEncrypted(x, '{}', { alg: 'ECDH-ES+A128KW' }), 'must use ECDH-ES with'],
    ['no JSON inside', (x) => postEncrypted(x, 'text'), 'not JSON'],
    ['null inside', (x) => postEncrypted(x, 'null'), 'expected object'],
    ['another state', (x, vp_token) => x.send({ vp_token, state: 'other' }), 'state'],
    ['no state', (x, vp_token) => x.send({ vp_token, state: undefined }), 'state'],
    ['no vp_token', (x) => x.send({}), 'neither vp_token nor error'],
    ['a vp_token of the drafts', (x, { pid }) => x.send({ vp_token: { pid: pid[0] } }), 'vp_token.pid:'],
    ['an error without the state', (x) => x.post({ error: 'access_denied' }), 'state'],
    ['an error with a NUL', (x) => x.post({ error: '\0', state: x.request.state }), 'error: must be printable'],
  ])('(%s) leaves the request open for an honest answer', async (_, fault, description) => {
    const exchange = await open()
    const vp_token = { pid: [await exchange.present()] }

    expect(await fault(exchange, vp_token)).toEqual(refusedWith(description))
    expect(await statusOf(exchange)).toBe('pending')
    expect((await exchange.send({ vp_token })).status).toBe(200)
    expect(await statusOf(exchange)).toBe('verified')
  })
})

test.each([
  ['JSON', 'application/json', '{}', 400],
  ['multipart', 'multipart/form-data; boundary=x', '--x', 400],
  ['not UTF-8', 'application/x-www-form-urlencoded', Uint8Array.of(0xff, 0xfe), 400],
  ['wrongly escaped', 'application/x-www-form-urlencoded', 'response=%ff%&%00=%', 400],
  ['too large', 'application/x-www-form-urlencoded', `response=${'a'.repeat(530_000)}`, 413],
])('a body that is %s is an invalid request', async (_, type, body, status) => {
  const exchange = await open()
  const response = await fetch(exchange.request.response_uri, {
    method: 'POST',
    headers: { 'content-type': type },
    body,
  })
  expect([response.status, (await response.json()).error]).toEqual([status, 'invalid_request'])
  expect(await statusOf(exchange)).toBe('pending')
})

test.each([
  ['dc+sd-jwt', '~'],
  ['dc+sd-jwt', 'bnVsbA.bnVsbA.~'],
  ['dc+sd-jwt', '\0~\ud800'],
  ['mso_mdoc', '!'],
  ['mso_mdoc', 'oA'],
  ['mso_mdoc', toBase64Url(new Uint8Array(50_000).fill(0x81))],
  ['mso_mdoc', toBase64Url(Uint8Array.of(0x5b, 255, 255, 255, 255, 255, 255, 255, 255))],
])('garbage as %s fails as malformed (%#)', async (format, token) => {
  const exchange = await open(format)
  expect((await exchange.send({ vp_token: { pid: [token] } })).status).toBe(400)
  expect(await exchange.read()).toMatchObject({ status: 'failed', error: { code: 'malformed' } })
})

test.each(['A128GCM', 'A256GCM'])('an answer may be encrypted with %s', async (enc) => {
  const exchange = await open()
  await exchange.send({ vp_token: { pid: [await exchange.present()] } }, enc)
  expect(await statusOf(exchange)).toBe('verified')
})

test('a response moved to another request is refused there and still counts for its own', async () => {
  const [own, other] = await Promise.all([open(), open()])
  const response = await own.encrypt({ vp_token: { pid: [await own.present()] } })
  expect(await other.post({ response })).toEqual(refusedWith('could not be decrypted'))
  await own.post({ response })
  expect([await statusOf(own), await statusOf(other)]).toEqual(['verified', 'pending'])
})

test.each(FORMATS)('of ten answers in %s at once, one is accepted', async (format) => {
  const exchange = await open(format)
  const response = await exchange.encrypt({ vp_token: { pid: [await exchange.present()] } })
  const answers = await Promise.all(Array.from({ length: 10 }, () => exchange.post({ response })))
  expect(answers.filter(({ status }) => status !== 200)).toEqual(Array(9).fill(closed))
})

test('nothing that comes later changes a result', async () => {
  const exchange = await open()
  await exchange.answer()
  const result = await exchange.read()
  expect(await exchange.answer({ content: { claims: { family_name: 'Gabler' } } })).toEqual(closed)
  expect(await exchange.send({ error: 'access_denied' })).toEqual(closed)
  expect(await exchange.read()).toEqual(result)
})

test('an answer after expiry is refused', async () => {
  const exchange = await open()
  await endRequest(server, exchange.id)
  expect(await exchange.answer()).toEqual(closed)
  expect(await statusOf(exchange)).toBe('expired')
})

describe.each([
  ['encrypted', (exchange, error) => exchange.send({ error })],
  ['in the clear', (exchange, error) => exchange.post({ error, state: exchange.request.state })],
])("a wallet's error, %s,", (_, report) => {
  test.each([
    ['access_denied', 'declined', 'access_denied'],
    ['vp_formats_not_supported', 'failed', 'wallet_error'],
    ['revoked', 'failed', 'wallet_error'],
  ])('%s makes the request %s with %s', async (error, status, code) => {
    const exchange = await open()
    expect(await report(exchange, error)).toEqual({ status: 200, body: {} })
    const message = `The wallet answered ${error}.`
    expect(await exchange.read()).toEqual({
      id: exchange.id,
      status,
      error: { code, message },
      way: 'link',
      kept_until: expect.any(String),
    })
  })
})

describe('on the same device', () => {
  const openHere = () => open('dc+sd-jwt', { redirect_uri: 'https://bank.example/return?cart=7' })
  const codeIn = ({ body }) => new URL(body.redirect_uri).searchParams.get('response_code')

  async function answered() {
    const exchange = await openHere()
    return { ...exchange, code: codeIn(await exchange.answer()) }
  }

  test('the wallet is sent back with a code, and the address keeps its parameters', async () => {
    const { body } = await (await openHere()).answer()
    expect(body.redirect_uri).toMatch(/^https:\/\/bank\.example\/return\?cart=7&response_code=[\w-]{43}$/)
  })

  test('a request is pending until its code is redeemed, and verified from then on', async () => {
    const exchange = await answered()
    expect(await exchange.read()).toEqual({ id: exchange.id, status: 'pending' })
    const redeemed = await exchange.read(exchange.code)
    expect(redeemed.credentials.pid[0].claims).toEqual({ family_name: 'Mustermann' })
    expect([await exchange.read(), await exchange.read(exchange.code)]).toEqual([redeemed, redeemed])
  })

  test.each([
    ['a wrong code', async () => 'wrong'],
    ['an empty code', async () => ''],
    ["another request's code", async () => (await answered()).code],
  ])('%s is refused and the right one still works', async (_, wrongCode) => {
    const exchange = await answered()
    expect(await exchange.read(await wrongCode())).toMatchObject({ status: 400, code: 'invalid_response_code' })
    expect([await statusOf(exchange), await statusOf(exchange, exchange.code)]).toEqual(['pending', 'verified'])
  })

  test('no code counts before the answer', async () => {
    expect(await bank.read((await openHere()).id, 'early')).toMatchObject({ code: 'invalid_response_code' })
  })

  test('a code that comes too late gives no attributes', async () => {
    const exchange = await answered()
    await endRequest(server, exchange.id)
    expect(await exchange.read(exchange.code)).toEqual({ id: exchange.id, status: 'expired' })
  })

  test('an answer in the last minute leaves two minutes for the code', async () => {
    const exchange = await openHere()
    await endRequest(server, exchange.id, -1)
    await exchange.answer()
    const [{ expires_at }] = await server.sql('SELECT expires_at FROM verifier_request WHERE id = $1', [exchange.id])
    expect(Math.round((expires_at - Date.now()) / 60_000)).toBe(2)
  })

  test('a person who declines is sent back too', async () => {
    const exchange = await openHere()
    expect(await statusOf(exchange, codeIn(await exchange.send({ error: 'access_denied' })))).toBe('declined')
  })

  test('database and log hold no attribute, code, API key or decryption key', async () => {
    const { id, code } = await answered()
    const [row] = await server.sql('SELECT * FROM verifier_request WHERE id = $1', [id])
    const keys = await server.sql('SELECT * FROM verifier_api_key WHERE relying_party_id = $1', [bank.id])
    const sealed = Buffer.from(row.sealed_result.split('.')[1], 'base64url').toString('latin1')
    const stored = JSON.stringify([row, keys]) + sealed + server.output()

    expect(await server.sql('SELECT id FROM verifier_exchange WHERE request_id = $1', [id])).toEqual([])
    for (const secret of ['Mustermann', code, bank.api_key]) expect(stored).not.toContain(secret)
  })
})

test("a stored result does not open in another request's row", async () => {
  const [verified, other] = await Promise.all([open(), open()])
  await verified.answer()
  await server.sql(
    `UPDATE verifier_request SET status = 'verified',
     sealed_result = (SELECT sealed_result FROM verifier_request WHERE id = $1) WHERE id = $2`,
    [verified.id, other.id],
  )
  expect(await other.read()).not.toHaveProperty('credentials')
})
