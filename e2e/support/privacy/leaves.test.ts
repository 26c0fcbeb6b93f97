import { X509Certificate } from 'node:crypto'
import { expect, test } from 'vitest'
import { toBase64, toBase64Url } from '@/lib/formats/bytes'
import { embed, encodeCbor } from '@/lib/formats/cose/cbor'
import { toCoseKey } from '@/lib/formats/cose/cose-key'
import { type PublicJwk, thumbprint } from '@/lib/formats/jose/jwk'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { prepareRegistration } from '@/lib/protocol/pseudonym/prepare-response'
import { leavesOf } from './leaves'

const valuesIn = (value: unknown) => [...leavesOf(value)].map((leaf) => leaf.value)

const json = (value: unknown) => toBase64Url(JSON.stringify(value))
const jwt = (payload: object) => `${json({ alg: 'ES256' })}.${json(payload)}.${'A'.repeat(86)}`

const NAME = 'Zoë Müller'
const padding = new Uint8Array(70)

test.each([
  ['a JWT', jwt({ name: NAME })],
  ['a JWT in a header with a scheme', `DPoP ${jwt({ name: NAME })}`],
  ['a JWT in a JWT in a form', String(new URLSearchParams({ a: '1', token: jwt({ inner: jwt({ name: NAME }) }) }))],
  ['a disclosure', `${jwt({})}~${json(['salt', 'name', NAME])}~`],
  ['a query', `/path?name=${encodeURIComponent(NAME)}&b=2`],
  ['a link in a link', `/a?to=${encodeURIComponent(`https://b.example/?name=${encodeURIComponent(NAME)}`)}`],
  ['a path that could pass for base64', `/verifier/ab/${Buffer.from(NAME).toString('hex')}/c`],
  ['a cookie', `a=1; who=${json({ name: NAME })}`],
  ['base64 with padding', Buffer.from(NAME).toString('base64')],
  ["PostgreSQL's bytes", `\\x${Buffer.from(NAME).toString('hex')}`],
  ['CBOR in CBOR', toBase64Url(encodeCbor({ padding, item: embed({ elementValue: NAME }) }))],
  ["a member's name", { [NAME]: 1 }],
])('finds a value in %s', (_, encoded) => {
  expect(valuesIn(encoded)).toContain(NAME)
})

const { chain } = await (await createTestCa()).issueSigner()
const certificate = new X509Certificate(chain[0] as Uint8Array)
const jwk = certificate.publicKey.export({ format: 'jwk' }) as PublicJwk

test.each([
  ['a JWK', jwk],
  ['a COSE key', encodeCbor(toCoseKey(jwk))],
  ['SPKI', certificate.publicKey.export({ format: 'der', type: 'spki' })],
  ['a certificate', toBase64(chain[0] as Uint8Array)],
])('a key in %s comes out as its thumbprint and its coordinates', (_, encoded) => {
  expect(valuesIn(encoded)).toEqual(expect.arrayContaining([thumbprint(jwk), jwk.x, jwk.y]))
})

test('a WebAuthn registration comes apart into its id, key and counter', () => {
  const credentialId = toBase64Url(new Uint8Array(32).fill(200))
  const ceremony = { action: 'register', queryId: 'p', rpId: 'a.example', challenge: 'c', userHandle: 'u' } as const
  const unsigned = prepareRegistration(ceremony, { aud: 'a', nonce: 'n' }, { credentialId, publicJwk: jwk, chain })
  const leaves = [...leavesOf(unsigned.withSignature(new Uint8Array(64).fill(1)))]
  const at = (end: string) => leaves.find(({ path }) => path.endsWith(end))?.value
  expect([at('authData.credentialId'), at('authData.rest<key>'), at('authData.signCount')]).toEqual([
    credentialId,
    thumbprint(jwk),
    0,
  ])
})

test("a status entry is one value, its list's address with its index", () => {
  expect(valuesIn({ idx: 7, uri: 'https://a.example/1' })).toContain('https://a.example/1#7')
})
