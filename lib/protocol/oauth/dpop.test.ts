import { describe, expect, test } from 'vitest'
import { thumbprint } from '@/lib/formats/jose/jwk'
import { createTestHolder, now } from '@/lib/formats/testing/fixtures'
import { outcome } from '@/lib/formats/testing/outcome'
import { hasVectors, readVector } from '@/lib/formats/testing/vectors'
import { addSeconds, fromSeconds } from '@/lib/formats/time'
import { prepareDpopProof, verifyDpopProof } from './dpop'

const holder = createTestHolder()
const target = { method: 'POST', url: 'https://issuer.example/token', now }
const proof = (change = {}) => holder.finish(prepareDpopProof({ ...target, key: holder.publicJwk, ...change }))

test('a proof gives its key, nonce and key attestation', async () => {
  expect(await verifyDpopProof(proof({ nonce: 'n', attestation: 'a.b.c' }), target)).toMatchObject({
    key: holder.publicJwk,
    nonce: 'n',
    attestation: 'a.b.c',
  })
})

test('each proof has a jti of its own', async () => {
  expect((await verifyDpopProof(proof(), target)).jti).not.toBe((await verifyDpopProof(proof(), target)).jti)
})

test('htu is written without query and fragment', async () => {
  expect((await verifyDpopProof(proof({ url: `${target.url}?a=1#b` }), target)).htu).toBe(target.url)
})

test.each(
  [
    ['for another method', { method: 'GET' }, 'wrong_audience'],
    ['for another host', { url: 'https://other.example/token' }, 'wrong_audience'],
    ['for another scheme', { url: 'http://issuer.example/token' }, 'wrong_audience'],
    ['for a longer path', { url: `${target.url}/` }, 'wrong_audience'],
    ['that names another key', { key: createTestHolder().publicJwk }, 'invalid_signature'],
    ['a minute ahead', { now: addSeconds(now, 60) }, 'accepted'],
    ['more than a minute ahead', { now: addSeconds(now, 61) }, 'not_yet_valid'],
    ['just under six minutes old', { now: addSeconds(now, -359) }, 'accepted'],
    ['six minutes old', { now: addSeconds(now, -360) }, 'expired'],
  ].map(([name, change, expected]) => [name, expected, change]),
)('a proof %s is %s', async (_name, expected, change) => {
  expect(await outcome(verifyDpopProof(proof(change), target))).toBe(expected)
})

test.each([
  ['token', 'accepted'],
  ['other', 'invalid_key_binding'],
  [undefined, 'invalid_key_binding'],
])('where a token is expected, a proof made for %s is %s', async (accessToken, expected) => {
  expect(await outcome(verifyDpopProof(proof({ accessToken }), { ...target, accessToken: 'token' }))).toBe(expected)
})

describe.skipIf(!hasVectors)('the examples of RFC 9449', () => {
  const targetOf = ({ htm, htu, iat, access_token }) => ({
    method: htm,
    url: htu,
    accessToken: access_token,
    now: fromSeconds(iat),
  })

  test('verify, and have the published thumbprint', async () => {
    const { cases, jkt } = readVector('dpop/rfc9449.json')
    const proofs = await Promise.all(cases.map((example) => verifyDpopProof(example.proof, targetOf(example))))
    expect(proofs.map(({ key }) => thumbprint(key))).toEqual([jkt, jkt, jkt])
  })

  test('are refused for another access token', async () => {
    const example = readVector('dpop/rfc9449.json').cases.find(({ ath }) => ath)
    expect(await outcome(verifyDpopProof(example.proof, { ...targetOf(example), accessToken: 'other' }))).toBe(
      'invalid_key_binding',
    )
  })
})
