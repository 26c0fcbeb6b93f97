import { exportJWK, generateKeyPair, SignJWT } from 'jose'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { toBase64Url } from '../bytes'
import { now } from '../testing/fixtures'
import { outcome } from '../testing/outcome'
import { createTestCa, createTestSigner } from '../testing/test-pki'
import { toSeconds } from '../time'
import { signCertifiedJwt, signJwt } from './sign-jwt'
import { verifyCertifiedJwt } from './verify-certified-jwt'
import { verifyJwt, verifySelfSignedJwt } from './verify-jwt'

const signer = await createTestSigner()
const stranger = await createTestSigner()
const typ = 'test+jwt'
const expected = { what: 'token', typ, schema: z.object({ sub: z.string() }), key: signer.publicJwk, now }
const sign = (header = {}, payload = {}, by = signer) => signJwt({ typ, ...header }, { sub: 'a', ...payload }, by)
const seconds = toSeconds(now)

describe('verifyJwt', () => {
  it.each(['ES256', 'ES384', 'ES512'])('accepts %s from another library', async (alg) => {
    const { privateKey, publicKey } = await generateKeyPair(alg)
    const jwt = await new SignJWT({ sub: 'a' }).setProtectedHeader({ alg, typ }).sign(privateKey)
    expect((await verifyJwt(jwt, { ...expected, key: await exportJWK(publicKey) })).payload).toEqual({ sub: 'a' })
  })

  it.each([
    ['the type as a full media type', { typ: 'application/Test+JWT' }, {}, 'accepted'],
    ['a clock that is five seconds fast', {}, { nbf: seconds + 5 }, 'accepted'],
    ['a clock that is five seconds slow', {}, { exp: seconds - 5 }, 'accepted'],
    ['another type', { typ: 'JWT' }, {}, 'wrong_type'],
    ['no type', { typ: undefined }, {}, 'wrong_type'],
    ['alg none', { alg: 'none' }, {}, 'unsupported_algorithm'],
    ['a MAC algorithm', { alg: 'HS256' }, {}, 'unsupported_algorithm'],
    ['an algorithm of another curve', { alg: 'ES384' }, {}, 'unsupported_algorithm'],
    ['a critical header', { crit: ['b64'], b64: true }, {}, 'malformed'],
    ['a past exp', {}, { exp: seconds - 61 }, 'expired'],
    ['a future nbf', {}, { nbf: seconds + 61 }, 'not_yet_valid'],
    ['an exp that is text', {}, { exp: 'never' }, 'malformed'],
    ['a payload outside the schema', {}, { sub: 1 }, 'malformed'],
  ])('judges %s', async (_, header, payload, result) => {
    expect(await outcome(verifyJwt(await sign(header, payload), expected))).toBe(result)
  })

  it("refuses another key's signature", async () => {
    expect(await outcome(verifyJwt(await sign({}, {}, stranger), expected))).toBe('invalid_signature')
  })

  it('refuses a key that is off the curve', async () => {
    const key = { ...signer.publicJwk, y: stranger.publicJwk.y }
    expect(await outcome(verifyJwt(await sign(), { ...expected, key }))).toBe('invalid_signature')
  })

  it.each(['', 'a.b', 'a.b.c', 'e30.e30.e30.e30', `e30.${toBase64Url('[]')}.`, 'e30.e30.!', undefined])(
    'refuses %j as malformed',
    async (jwt) => expect(await outcome(verifyJwt(jwt, expected))).toBe('malformed'),
  )
})

describe('verifySelfSignedJwt', () => {
  it('returns the key of the header', async () => {
    expect((await verifySelfSignedJwt(await sign({ jwk: signer.publicJwk }), expected)).key).toEqual(signer.publicJwk)
  })

  it.each([
    ['no key', undefined, 'malformed'],
    ['a private key', { ...signer.publicJwk, d: signer.publicJwk.x }, 'malformed'],
    ['a key that did not sign', stranger.publicJwk, 'invalid_signature'],
  ])('refuses a header with %s', async (_, jwk, code) => {
    expect(await outcome(verifySelfSignedJwt(await sign({ jwk }), expected))).toBe(code)
  })
})

const ca = await createTestCa()
const certified = await ca.issueSigner({ name: 'Issuer' })

describe('verifyCertifiedJwt', () => {
  const verify = async (jwt, anchors = [ca.anchor]) => verifyCertifiedJwt(await jwt, { ...expected, anchors })
  const signedBy = (by) => signCertifiedJwt(typ, { sub: 'a' }, by)

  it("returns the signer's certificate", async () => {
    expect((await verify(signedBy(certified))).certificate.commonName).toBe('Issuer')
  })

  it('refuses a chain to another anchor', async () => {
    expect(await outcome(verify(signedBy(certified), [(await createTestCa()).anchor]))).toBe('untrusted_chain')
  })

  it('refuses a borrowed certificate', async () => {
    expect(await outcome(verify(signedBy({ ...stranger, chain: certified.chain })))).toBe('invalid_signature')
  })

  it.each([
    [undefined, 'untrusted_chain'],
    [['AAAA'], 'untrusted_chain'],
    [['!'], 'malformed'],
    ['text', 'malformed'],
  ])('refuses the x5c %j', async (x5c, code) => expect(await outcome(verify(sign({ x5c })))).toBe(code))
})
