import { createHash } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { toBase64Url } from '../bytes'
import { signJwt } from '../jose/sign-jwt'
import { createTestHolder, now } from '../testing/fixtures'
import { digest, disclosure, handmadeSdJwt } from '../testing/handmade-sd-jwt'
import { damaged, outcome } from '../testing/outcome'
import { createTestCa } from '../testing/test-pki'
import { toSeconds } from '../time'
import { verifyIssuedSdJwt, verifyPresentedSdJwt } from './verify-sd-jwt'

const ca = await createTestCa()
const signer = await ca.issueSigner({ uris: ['https://issuer.example'] })
const holder = createTestHolder()
const trust = { anchors: [ca.anchor], now }
const seconds = toSeconds(now)
const name = disclosure('name', 'Erika')
const entry = disclosure('DE')
const cnf = { jwk: holder.publicJwk }
const hiding = (...disclosures) => [{ _sd: disclosures.map(digest) }, disclosures]
const verify = async (token) => outcome(verifyIssuedSdJwt(await token, trust))

describe('verifyIssuedSdJwt', () => {
  const sha384 = createHash('sha384').update(name).digest('base64url')
  const nested = Array.from({ length: 40 }).reduce((inner) => [inner], 1)

  it.each([
    ['a digest without a disclosure', { _sd: [digest(name)] }, [], 'accepted'],
    ['SHA-384 digests', { _sd_alg: 'sha-384', _sd: [sha384] }, [name], 'accepted'],
    ['a weak digest algorithm', { _sd_alg: 'sha-256-32' }, [], 'unsupported_algorithm'],
    ['a disclosure without a digest', {}, [name], 'invalid_digest'],
    [
      'a child without its parent',
      { _sd: [digest(disclosure('a', { _sd: [digest(name)] }))] },
      [name],
      'invalid_digest',
    ],
    ['a disclosure sent twice', { _sd: [digest(name)] }, [name, name], 'invalid_digest'],
    ['a repeated digest without a disclosure', { _sd: ['x'], a: [{ '...': 'x' }] }, [], 'invalid_digest'],
    ['an array entry as a member', ...hiding(entry), 'invalid_digest'],
    ['a member as an array entry', { a: [{ '...': digest(name) }] }, [name], 'invalid_digest'],
    ['a name that exists already', { name: 'Max', _sd: [digest(name)] }, [name], 'invalid_digest'],
    ['a name disclosed twice', ...hiding(name, disclosure('name', 'Max')), 'invalid_digest'],
    ['the name __proto__', ...hiding(disclosure('__proto__', { exp: 1 })), 'invalid_digest'],
    ['the name _sd', ...hiding(disclosure('_sd', [])), 'malformed'],
    ['the name ...', ...hiding(disclosure('...', 'x')), 'malformed'],
    ['a disclosure of four elements', ...hiding(disclosure('a', 1, 2)), 'malformed'],
    ['a disclosure that is not JSON', ...hiding(toBase64Url('Erika')), 'malformed'],
    ['an empty disclosure', {}, [''], 'malformed'],
    ['a disclosable exp', ...hiding(disclosure('exp', seconds + 999)), 'malformed'],
    ['a disclosable part of status', { status: { _sd: ['withheld'] } }, [], 'malformed'],
    ['no vct', { vct: undefined }, [], 'malformed'],
    ['endless nesting', { nested }, [], 'malformed'],
    ['a past exp', { exp: seconds - 999 }, [], 'expired'],
    ['a future nbf', { nbf: seconds + 999 }, [], 'not_yet_valid'],
    ['a future iat', { iat: seconds + 999 }, [], 'not_yet_valid'],
    ['an iss that the certificate contradicts', { iss: 'https://other.example' }, [], 'untrusted_chain'],
    ['a status of another kind', { status: { identifier_list: {} } }, [], 'status_unknown'],
    ['a null status', { status: null }, [], 'status_unknown'],
    [
      'a negative status index',
      { status: { status_list: { idx: -1, uri: 'https://a.example' } } },
      [],
      'status_unknown',
    ],
  ])('judges %s', async (_, payload, disclosures, result) => {
    expect(await verify(handmadeSdJwt(signer, payload, disclosures))).toBe(result)
  })

  it.each([
    ['vc+sd-jwt', 'accepted'],
    ['JWT', 'wrong_type'],
  ])('judges the type %s', async (typ, result) => expect(await verify(handmadeSdJwt(signer, {}, [], typ))).toBe(result))

  it('refuses an untrusted issuer', async () => {
    expect(await verify(handmadeSdJwt(await (await createTestCa()).issueSigner(), {}))).toBe('untrusted_chain')
  })

  it("refuses a signature that is not the certificate's", async () => {
    expect(await verify(handmadeSdJwt({ ...holder, chain: signer.chain }, {}))).toBe('invalid_signature')
  })

  it('refuses a token without its last tilde', async () => {
    expect(await verify((await handmadeSdJwt(signer, {})).slice(0, -1))).toBe('malformed')
  })

  it('refuses a token that comes with a key binding proof', async () => {
    expect(await verify((await handmadeSdJwt(signer, { cnf })) + (await signJwt({ typ: 'kb+jwt' }, {}, holder)))).toBe(
      'malformed',
    )
  })
})

const token = await handmadeSdJwt(signer, { cnf, _sd: [digest(name)] }, [name])

describe('verifyPresentedSdJwt', () => {
  const expected = { ...trust, audience: 'x509_hash:rp', nonce: 'n', requireKeyBinding: true }
  const bind = async ({ typ = 'kb+jwt', by = holder, to = token, ...payload } = {}) =>
    to +
    (await signJwt({ typ }, { iat: seconds, aud: expected.audience, nonce: 'n', sd_hash: digest(to), ...payload }, by))
  const check = async (presented, change) => outcome(verifyPresentedSdJwt(await presented, { ...expected, ...change }))

  it.each([
    ['from a clock that is five seconds fast', { iat: seconds + 5 }, 'accepted'],
    ['of another type', { typ: 'JWT' }, 'invalid_key_binding'],
    ['by another key', { by: signer }, 'invalid_key_binding'],
    ['over other disclosures', { sd_hash: digest(token.replace(`${name}~`, '')) }, 'invalid_key_binding'],
    ['without iat', { iat: undefined }, 'invalid_key_binding'],
    ['for another nonce', { nonce: 'm' }, 'wrong_nonce'],
    ['for the client id without its prefix', { aud: 'rp' }, 'wrong_audience'],
    ['from an hour ago', { iat: seconds - 3600 }, 'expired'],
    ['from an hour ahead', { iat: seconds + 3600 }, 'not_yet_valid'],
  ])('judges a proof %s', async (_, change, result) => expect(await check(bind(change))).toBe(result))

  it('demands a proof unless it was waived', async () => {
    expect([await check(token), await check(token, { requireKeyBinding: false })]).toEqual([
      'invalid_key_binding',
      'accepted',
    ])
  })

  it('checks a proof that was sent although it was waived', async () => {
    expect(await check(bind({ nonce: 'm' }), { requireKeyBinding: false })).toBe('wrong_nonce')
  })

  it('refuses a proof for a credential without a key', async () => {
    expect(await check(bind({ to: await handmadeSdJwt(signer, {}) }))).toBe('invalid_key_binding')
  })

  it('refuses a credential that was issued for another verifier', async () => {
    expect(await check(bind({ to: await handmadeSdJwt(signer, { cnf, aud: 'other' }) }))).toBe('wrong_audience')
  })

  it('refuses a damaged presentation', async () => {
    // The last character has spare bits, so it is left alone.
    const presented = await bind()
    for (const bytes of damaged(Buffer.from(presented.slice(0, -1)), 7)) {
      expect(await check(Buffer.from(bytes).toString() + presented.at(-1))).not.toBe('accepted')
    }
  })
})
