import { calculateJwkThumbprint, decodeJwt } from 'jose'
import { expect, test } from 'vitest'
import { midnight, randomText, seconds } from '../../support/foreign/jwt'
import { setUpIssuer } from '../../support/foreign/set-up-issuer'
import { statusClaim } from '../../support/foreign/status-server'
import { REDIRECT_URI } from '../../support/foreign-wallet'
import { expireAuthorization } from './database'
import {
  atOnce,
  attestationFaults,
  dpopFaults,
  expectRefusal,
  expectSuccess,
  missing,
  otherClient,
  resolve,
  statusFaults,
  stranger,
  within,
} from './refusals'

const { server, issuer, withCode, withTokens } = setUpIssuer()

test('a code buys an uncached DPoP token for five minutes and a seed credential for a year', async () => {
  const { body, headers } = await (await withCode()).redeem()
  expect(headers.get('cache-control')).toBe('no-store')
  expect(body).toEqual({
    access_token: expect.any(String),
    token_type: 'DPoP',
    expires_in: 300,
    scope: 'pid_sd_jwt pid_mdoc',
    refresh_token: expect.any(String),
    refresh_token_expires_in: expect.closeTo(midnight(365) - seconds(), -2),
  })
})

test.each([
  ['no grant_type', { form: { grant_type: undefined } }, 'invalid_request', 'grant_type is missing'],
  ['another grant_type', { form: { grant_type: 'password' } }, 'unsupported_grant_type', 'must be one of'],
  ['another resource', { form: { resource: 'https://other.example' } }, 'invalid_target', 'may only name'],
  ['no code', { form: { code: undefined } }, 'invalid_request', 'code:'],
  ['an unknown code', { form: { code: randomText() } }, 'invalid_grant', 'code is unknown'],
  ['no code_verifier', { form: { code_verifier: undefined } }, 'invalid_request', 'code_verifier:'],
  ['a short code_verifier', { form: { code_verifier: 'abc' } }, 'invalid_request', '43 to 128'],
  ['a wrong code_verifier', { form: { code_verifier: randomText() } }, 'invalid_grant', 'code_verifier is wrong'],
  ['no redirect_uri', { form: { redirect_uri: undefined } }, 'invalid_request', 'redirect_uri:'],
  ['another redirect_uri', { form: { redirect_uri: `${REDIRECT_URI}/` } }, 'invalid_grant', 'redirect_uri is not'],
  ["another client's code", otherClient, 'invalid_grant', 'another client'],
  ...[
    ...dpopFaults,
    ['a DPoP key attestation that is no text', { dpop: { header: { attestation: {} } } }, 'attestation is malformed'],
    ...within('dpopAttestation', 'a DPoP key attestation', [
      ...attestationFaults('key attestation'),
      ...statusFaults("DPoP key's attestation", 'key_storage_status'),
      ...missing('key attestation', 'iat', 'attested_keys'),
      ['without exp', { claims: { exp: undefined } }, 'must have exp'],
      ['for another key', { claims: { attested_keys: [stranger.jwk] } }, 'not in its key attestation'],
    ]),
  ].map(([name, change, description]) => [name, change, 'invalid_dpop_proof', description]),
])('the token endpoint refuses %s, and takes the honest retry', async (_name, change, error, description) => {
  const wallet = await withCode()
  const changes = await resolve(change, wallet)
  const pop = await wallet.pop()
  const dpop = await wallet.dpop('token')
  expectRefusal(await wallet.redeem({ pop, ...(changes.form && { dpop }), ...changes }), 400, error, description)
  expectSuccess(await wallet.redeem({ pop, dpop }))
})

test.each([
  ['no nonce', () => undefined],
  ['a made-up nonce', () => randomText()],
  ['the challenge as its nonce', (wallet) => wallet.challenge],
])('a DPoP proof with %s is answered with a nonce that works', async (_name, nonceOf) => {
  const wallet = await withCode()
  const pop = await wallet.pop()
  wallet.dpopNonce = nonceOf(wallet)
  expectRefusal(await wallet.redeem({ pop }), 400, 'use_dpop_nonce', 'DPoP-Nonce')
  expectSuccess(await wallet.redeem({ pop }))
})

test('a DPoP proof that has been used is refused, and costs neither the code nor the other proof', async () => {
  const wallet = await withCode()
  const dpop = await wallet.dpop('token')
  expectSuccess(await wallet.redeem({ dpop }))
  await wallet.push()
  await wallet.identify()
  const pop = await wallet.pop()
  expectRefusal(await wallet.redeem({ pop, dpop }), 400, 'invalid_dpop_proof', 'used before')
  expectSuccess(await wallet.redeem({ pop }))
})

test('a DPoP proof and key attestation from a clock five seconds fast are accepted', async () => {
  const fast = { claims: { iat: seconds(5) } }
  expectSuccess(await (await withCode()).redeem({ dpop: fast, dpopAttestation: fast }))
})

test("the code survives an outage of the DPoP key's status list", async () => {
  const wallet = await withCode()
  wallet.status.dpop.reachable = false
  expectRefusal(await wallet.redeem(), 503, 'temporarily_unavailable', 'could not be fetched')
  wallet.status.dpop.reachable = true
  expectSuccess(await wallet.redeem())
})

test('an expired code is refused', async () => {
  const wallet = await withCode()
  await expireAuthorization(server, wallet)
  expectRefusal(await wallet.redeem(), 400, 'invalid_grant', 'has expired')
})

test('a code that has been used is refused', async () => {
  expectRefusal(await (await withTokens()).redeem(), 400, 'invalid_grant', 'has been used')
})

test('of eight requests at once with one code, one gets tokens', async () => {
  const wallet = await withCode()
  expect(await atOnce(8, () => wallet.redeem())).toEqual(['200', ...Array(7).fill('400 invalid_grant')])
})

test.each([
  ['the challenge', { pop: { claims: { challenge: undefined } } }],
  ['a status in its wallet attestation', { attestation: { claims: { client_status: undefined } } }],
  ['a DPoP key attestation', { dpopAttestation: null }],
  ['a status in its DPoP key attestation', { dpopAttestation: { claims: { key_storage_status: undefined } } }],
])('a wallet without %s gets a batch but no seed credential', async (_name, change) => {
  const wallet = await withCode()
  expect(Object.keys((await wallet.redeem(change)).body)).toEqual(['access_token', 'token_type', 'expires_in', 'scope'])
  expect((await wallet.batch('pid_sd_jwt', 2)).credentials).toHaveLength(2)
})

test('plain status claims are enough for a seed credential', async () => {
  const wallet = await withCode()
  const { body } = await wallet.redeem({
    attestation: { claims: { client_status: undefined, status: statusClaim(wallet.status.instance) } },
    dpopAttestation: { claims: { key_storage_status: undefined, status: statusClaim(wallet.status.dpop) } },
  })
  expect(body).toHaveProperty('refresh_token')
})

test('the seed credential names the issuer and the DPoP key', async () => {
  const { refreshToken, keys } = await withTokens()
  expect(decodeJwt(refreshToken)).toMatchObject({
    iss: issuer,
    cnf: { jkt: await calculateJwkThumbprint(keys.dpop.jwk) },
  })
})

test('neither token holds a readable attribute', async () => {
  const { accessToken, refreshToken } = await withTokens()
  const layers = [accessToken, refreshToken, decodeJwt(refreshToken).eid_data]
    .flatMap((token) => token.split('.'))
    .flatMap((part) => [part, Buffer.from(part, 'base64url').toString()])
  expect(layers.join()).not.toMatch(/Mustermann|Leipzig|1988-11-23|no-address|familyName/)
})
