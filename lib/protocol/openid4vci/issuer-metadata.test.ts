import { describe, expect, test } from 'vitest'
import { createTestHolder } from '@/lib/formats/testing/fixtures'
import { hasVectors, readVector } from '@/lib/formats/testing/vectors'
import { issuerMetadataSchema, typeOf } from './issuer-metadata'

const card = { format: 'dc+sd-jwt', vct: 'urn:card' }
const minimal = {
  credential_issuer: 'https://issuer.example',
  credential_endpoint: 'https://issuer.example/credential',
  credential_configurations_supported: { card },
}
const parse = (change) => issuerMetadataSchema.parse({ ...minimal, ...change })

test.each(Object.keys(minimal))('metadata without %s is refused', (name) => {
  expect(() => parse({ [name]: undefined })).toThrow(name)
})

test('a configuration that cannot be used does not spoil the others', () => {
  const credential_configurations_supported = { card, other: { format: 'ldp_vc' }, untyped: { format: 'mso_mdoc' } }
  expect(parse({ credential_configurations_supported })).toEqual(minimal)
})

const usable = (change) =>
  parse({ credential_configurations_supported: { card: { ...card, ...change } } }).credential_configurations_supported
    .card

test.each([
  ['credential_signing_alg_values_supported', ['ML-DSA-44', 'ES384'], ['EdDSA']],
  ['credential_signing_alg_values_supported', [-8, -35], [-8]],
  ['cryptographic_binding_methods_supported', ['did:web', 'jwk'], ['did:web']],
  ['proof_types_supported', { di_vp: 1, attestation: 'yes', jwt: {} }, { di_vp: {} }],
  [
    'proof_types_supported',
    { jwt: { proof_signing_alg_values_supported: ['EdDSA', 'ES256'] } },
    { jwt: { proof_signing_alg_values_supported: ['EdDSA'] } },
  ],
  ['format', 'vc+sd-jwt', 'jwt_vc_json'],
])('a configuration with the %s %j is usable, and with %j is not', (name, good, bad) => {
  expect([usable({ [name]: good })?.format, usable({ [name]: bad })]).toEqual(['dc+sd-jwt', undefined])
})

test('malformed display data is dropped, entry by entry', () => {
  const credential_metadata = {
    display: [null, { name: 'Card', text_color: 0 }],
    claims: [{ path: 'a' }, { path: ['b'] }],
  }
  expect(usable({ credential_metadata }).credential_metadata).toEqual({
    display: [{ name: 'Card' }],
    claims: [{ path: ['b'] }],
  })
})

test('optional members that are malformed count as absent', () => {
  const malformed = {
    display: 'Issuer',
    nonce_endpoint: null,
    authorization_servers: {},
    batch_credential_issuance: { batch_size: 'many' },
    credential_request_encryption: true,
  }
  expect(parse(malformed)).toEqual(minimal)
})

test('only the keys that can be encrypted to are kept', () => {
  const key = { ...createTestHolder().publicJwk, alg: 'ECDH-ES', kid: '1' }
  const keys = [
    { kty: 'RSA', alg: 'RSA-OAEP' },
    { ...key, use: 'sig' },
    { ...key, alg: undefined },
    { ...key, d: 'AA' },
    key,
  ]
  const metadata = parse({ credential_request_encryption: { jwks: { keys }, enc_values_supported: ['A128GCM'] } })
  expect(metadata.credential_request_encryption.jwks).toEqual([key])
})

describe.skipIf(!hasVectors)("the German PID Provider's metadata", () => {
  const german = () => issuerMetadataSchema.parse(readVector('openid4vci/german-pid-issuer-metadata.json').metadata)

  test('gives its batch size and the type of every configuration', () => {
    const { batch_credential_issuance, credential_configurations_supported } = german()
    expect(batch_credential_issuance).toEqual({ batch_size: 42 })
    expect(new Set(Object.values(credential_configurations_supported).map(typeOf))).toEqual(
      new Set(['urn:eudi:pid:de:1', 'eu.europa.ec.eudi.pid.1']),
    )
  })

  test('keeps the scope, proof types and labels of every configuration', () => {
    for (const configuration of Object.values(german().credential_configurations_supported)) {
      expect(configuration).toMatchObject({ scope: 'pid', proof_types_supported: { jwt: {}, attestation: {} } })
      expect(configuration.credential_metadata.claims[0].display.map(({ locale }) => locale)).toEqual(['en', 'de'])
    }
  })
})
