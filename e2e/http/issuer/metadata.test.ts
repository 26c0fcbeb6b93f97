import { expect, test } from 'vitest'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { readCertificates } from '@/lib/formats/x509/pem'
import { verifyRegistrationCertificate } from '@/lib/protocol/registration/registration-certificate'
import { send } from '../../support/foreign/http'
import { DAY, seconds } from '../../support/foreign/jwt'
import { isUnderIssuersAnchor, openJws } from '../../support/foreign/read-credentials'
import { sharedServer } from '../../support/shared-server'
import { publishedAnchors } from '../../support/test-issuer'

const server = sharedServer()
const issuer = `${server.url}/issuer`
const algorithms = ['ES256', 'ES384', 'ES512']
const metadata = (accept?) => send('GET', `${server.url}/.well-known/openid-credential-issuer/issuer`, { accept })

test('the issuer metadata names its identifier, endpoints, batch size and encryption', async () => {
  const encryption = { enc_values_supported: ['A128GCM', 'A256GCM'], encryption_required: false }
  const { body } = await metadata()
  expect(body).toMatchObject({
    credential_issuer: issuer,
    credential_endpoint: `${issuer}/credential`,
    nonce_endpoint: `${issuer}/nonce`,
    deferred_credential_endpoint: `${issuer}/deferred`,
    notification_endpoint: `${issuer}/notification`,
    holder_request_endpoint: `${issuer}/holder-request`,
    batch_credential_issuance: { batch_size: 10 },
    credential_request_encryption: encryption,
    credential_response_encryption: { alg_values_supported: ['ECDH-ES'], ...encryption },
  })
  const text = expect.any(String)
  expect(body.credential_request_encryption.jwks.keys).toEqual([
    { kty: 'EC', crv: 'P-256', x: text, y: text, kid: text, alg: 'ECDH-ES', use: 'enc' },
  ])
})

test.each([
  ['pid_sd_jwt', { format: 'dc+sd-jwt', vct: 'urn:eudi:pid:1' }, 'ES256', 'jwk', ['birthdate']],
  [
    'pid_mdoc',
    { format: 'mso_mdoc', doctype: 'eu.europa.ec.eudi.pid.1' },
    -7,
    'cose_key',
    ['eu.europa.ec.eudi.pid.1', 'birth_date'],
  ],
])('%s is described in the terms of its format, and demands key attestation', async (id, type, alg, binding, path) => {
  const proofType = { proof_signing_alg_values_supported: algorithms, key_attestations_required: {} }
  const configuration = (await metadata()).body.credential_configurations_supported[id]
  expect(configuration).toMatchObject({
    ...type,
    scope: id,
    credential_signing_alg_values_supported: [alg],
    cryptographic_binding_methods_supported: [binding],
  })
  expect(configuration.proof_types_supported).toEqual({ jwt: proofType, attestation: proofType })
  expect(configuration.credential_metadata.claims).toContainEqual(expect.objectContaining({ path, mandatory: true }))
})

test('signed metadata holds the same members under a trusted certificate', { retry: 1 }, async () => {
  // Another test may add a credential type between the two requests.
  const { header, certificate, payload } = await openJws((await metadata('application/jwt')).text)
  expect(header.typ).toBe('openidvci-issuer-metadata+jwt')
  expect(await isUnderIssuersAnchor(server.url, certificate)).toBe(true)
  expect(payload).toEqual({
    ...(await metadata()).body,
    iss: issuer,
    sub: issuer,
    iat: payload.iat,
    exp: payload.iat + DAY,
  })
  expect(payload.iat).toBeCloseTo(seconds(), -2)
})

test.each([
  ['*/*', 'application/json'],
  ['text/html', 'application/json'],
  ['application/jwt;q=0', 'application/json'],
  ['application/json;q=0.5, application/jwt', 'application/jwt'],
])('Accept: %s gets the metadata as %s', async (accept, type) => {
  const { headers } = await metadata(accept)
  expect(headers.get('content-type')).toBe(type)
  expect(headers.get('vary')).toMatch(/\bAccept\b/)
})

test('the authorization server demands PAR, PKCE, DPoP and a wallet attestation', async () => {
  const { body } = await send('GET', `${server.url}/.well-known/oauth-authorization-server/issuer`)
  expect(body).toMatchObject({
    issuer,
    challenge_endpoint: `${issuer}/session`,
    pushed_authorization_request_endpoint: `${issuer}/par`,
    authorization_endpoint: `${issuer}/authorize`,
    token_endpoint: `${issuer}/token`,
    require_pushed_authorization_requests: true,
    authorization_response_iss_parameter_supported: true,
    code_challenge_methods_supported: ['S256'],
    token_endpoint_auth_methods_supported: ['attest_jwt_client_auth'],
    client_attestation_signing_alg_values_supported: algorithms,
    client_attestation_pop_signing_alg_values_supported: algorithms,
    dpop_signing_alg_values_supported: algorithms,
  })
})

test('the session endpoint answers with one value under both names', async () => {
  const { body } = await send('POST', `${issuer}/session`)
  expect(body).toEqual({ session_id: expect.stringMatching(/^[\w-]{22,}$/), attestation_challenge: body.session_id })
})

test.each([
  ['session', 'session_id'],
  ['nonce', 'c_nonce'],
])('the %s endpoint gives a new, uncached %s each time', async (endpoint, name) => {
  const [first, second] = [await send('POST', `${issuer}/${endpoint}`), await send('POST', `${issuer}/${endpoint}`)]
  expect(first.body[name]).not.toBe(second.body[name])
  expect(first.headers.get('cache-control')).toBe('no-store')
})

const ENDPOINTS = ['session', 'par', 'token', 'nonce', 'credential', 'deferred', 'notification', 'holder-request']

test.each(ENDPOINTS)('a wallet on another origin may send its headers to the %s endpoint', async (endpoint) => {
  const { status, headers } = await send('OPTIONS', `${issuer}/${endpoint}`, { origin: 'https://wallet.example' })
  expect([status, headers.get('access-control-allow-origin')]).toEqual([204, '*'])
  expect(headers.get('access-control-allow-headers').toLowerCase().split(', ')).toEqual(
    expect.arrayContaining([
      'authorization',
      'content-type',
      'dpop',
      'oauth-client-attestation',
      'oauth-client-attestation-pop',
    ]),
  )
})

test.each(ENDPOINTS)('any answer of the %s endpoint shows another origin the next DPoP nonce', async (endpoint) => {
  const { headers } = await send('POST', `${issuer}/${endpoint}`)
  expect(headers.get('dpop-nonce')).toMatch(/^[\w-]{22,}$/)
  expect(headers.get('access-control-allow-origin')).toBe('*')
  expect(headers.get('access-control-expose-headers').split(', ')).toEqual(
    expect.arrayContaining(['DPoP-Nonce', 'WWW-Authenticate', 'OAuth-Client-Attestation-Challenge']),
  )
  expect(headers.has('set-cookie')).toBe(false)
})

test.each(['openid-credential-issuer', 'oauth-authorization-server'])('any origin may read %s', async (name) => {
  const { headers } = await send('GET', `${server.url}/.well-known/${name}/issuer`)
  expect(headers.get('access-control-allow-origin')).toBe('*')
})

test('every configuration has a scope of its own, and says that its copies are for one use', async () => {
  const configurations = Object.entries((await metadata()).body.credential_configurations_supported)
  expect(configurations.length).toBeGreaterThanOrEqual(4)
  for (const [id, { scope, credential_metadata }] of configurations) {
    expect(scope).toBe(id)
    expect(credential_metadata.credential_reuse_policy).toEqual({
      id: 'arf_annex_ii',
      options: [{ details: ['once_only'], batch_size: 10, reissue_trigger_unused: 2 }],
    })
  }
})

test("a registration certificate in the metadata says what the metadata's signer may issue", async () => {
  const signed = await openJws((await metadata('application/jwt')).text)
  expect(signed.payload.issuer_info).toEqual([{ format: 'registration_cert', data: expect.any(String) }])
  const [{ data }] = signed.payload.issuer_info
  await verifyRegistrationCertificate(data, {
    accessCertificate: parseCertificate(new Uint8Array(signed.certificate.raw)),
    anchors: readCertificates(await publishedAnchors(server, 'registrars')),
    now: new Date(),
  })
  const { entitlements, credentials, provides_attestations } = (await openJws(data)).payload
  expect([entitlements, credentials]).toEqual([
    ['PID_Provider', 'Non_Q_EAA_Provider'].map((role) => `https://uri.etsi.org/19475/Entitlement/${role}`),
    [],
  ])
  expect(provides_attestations).toEqual(
    expect.arrayContaining([
      { format: 'dc+sd-jwt', meta: { vct_values: ['urn:eudi:pid:1'] } },
      { format: 'mso_mdoc', meta: { doctype_value: 'eu.europa.ec.eudi.pid.1' } },
      { format: 'mso_mdoc', meta: { doctype_value: 'org.iso.18013.5.1.mDL' } },
    ]),
  )
})
