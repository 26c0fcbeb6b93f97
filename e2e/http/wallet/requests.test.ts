import { describe, expect, test } from 'vitest'
import { enterPin } from '@/e2e/support/node-wallet'
import { sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { daysFromNow } from '@/e2e/support/test-issuer'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { clientIdOf } from '@/lib/protocol/openid4vp/request-object'
import { registeredFor } from '@/lib/protocol/registration/registered-claims'
import { present } from '@/lib/wallet/presentation/present'
import { lastEntry, refusal, unreachable, walletWithPid } from './harness'
import { accessCa, askAsClub, CLUB, club, registered } from './test-verifier'

const wallet = await walletWithPid(sharedServer())
const stranger = await (await createTestCa()).issueSigner(CLUB)
const lapsed = await accessCa.issueSigner({ ...CLUB, notAfter: daysFromNow(-1) })
const otherId = clientIdOf(stranger.chain[0])
const verifierOf = async (change) => (await (await askAsClub(wallet, change)).open()).view.verifier
const served = (route) => ({ routes: { 'club.example/request': route } })

const unsigned = (jwt) => ({
  request_uri: undefined,
  request: `${Buffer.from('{"alg":"none","typ":"oauth-authz-req+jwt"}').toString('base64url')}.${jwt.split('.')[1]}.`,
})

test('a sound request shows who asks and why, after one fetch and with nothing sent', async () => {
  const asked = await askAsClub(wallet)
  expect((await asked.open()).view.verifier).toMatchObject({
    name: 'Chess Club',
    domain: 'club.example',
    purpose: { en: 'To admit members' },
    registration: 'valid',
    unregisteredClaims: [],
  })
  expect(asked.wallet.calls.map(({ url }) => url).filter((url) => url.includes('club'))).toEqual([
    'https://club.example/request',
  ])
})

test('a request may come by value', async () => {
  expect((await verifierOf({ link: (request) => ({ request, request_uri: undefined }) })).name).toBe('Chess Club')
})

describe.each(
  Object.entries({
    verifier_untrusted: [
      ['an unknown CA', { signer: stranger }, 'not issued by a trusted authority'],
      ['a self-signed certificate', { signer: { ...accessCa.signer, chain: [accessCa.anchor] } }, 'self-signed'],
      ['an expired certificate', { signer: lapsed }, 'has expired'],
      ["another key's signature", { signer: { ...stranger, chain: club.chain } }, 'signature'],
      ["another certificate's client_id", { claims: { client_id: otherId } }, 'not the x509_hash'],
      ['another client_id in its link', { link: () => ({ client_id: otherId }) }, 'different clients'],
      ['plain parameters', { link: () => ({ request_uri: undefined, response_type: 'vp_token' }) }, 'not signed'],
      ['the algorithm none', { link: unsigned }, 'ES256'],
    ],
    request_invalid: [
      ['another typ', { typ: 'JWT' }, 'oauth-authz-req+jwt'],
      ['no client_id in its link', { link: () => ({ client_id: undefined }) }, 'no client_id'],
      ['both request and request_uri', { link: (request) => ({ request }) }, 'both'],
      ['an http request_uri', { link: () => ({ request_uri: 'http://club.example/request' }) }, 'request_uri'],
      ['an http response_uri', { claims: { response_uri: 'http://club.example/response' } }, 'response_uri'],
      ['transaction data', { claims: { transaction_data: ['e30'] } }, 'transaction_data'],
      ['a redirect_uri', { claims: { redirect_uri: 'https://club.example/' } }, 'redirect_uri'],
      ['an unencrypted response mode', { claims: { response_mode: 'direct_post' } }, 'response_mode'],
      ['no encryption key', { claims: { client_metadata: { jwks: { keys: [] } } } }, 'no encryption'],
      ['no nonce', { claims: { nonce: undefined } }, 'nonce'],
      ['no query', { claims: { dcql_query: undefined } }, 'dcql_query'],
      ['a web page in its place', served(() => new Response('<html>')), 'well-formed JWT'],
    ],
    request_expired: [
      ['a past exp', { claims: { exp: 1_700_000_000 } }, 'has expired'],
      ['an address that is gone', served(() => new Response('', { status: 404 })), 'HTTP 404'],
    ],
    offline: [['no connection', served(unreachable), 'fetch failed']],
    no_matching_card: [['a claim that no card has', { query: sdJwtQuery(['shoe_size']) }, '']],
  }),
)('%s is raised and logged, with nothing sent,', (code, faults) => {
  test.each(faults)('for a request with %s', async (_, change, message) => {
    const asked = await askAsClub(wallet, change)
    await expect(asked.open()).rejects.toMatchObject(refusal(code, message))
    expect(asked.received).toEqual([])
    expect(await lastEntry(wallet)).toMatchObject({ outcome: 'failed', reason: code, presented: [] })
  })
})

test.each([
  ['is absent', () => undefined, 'missing'],
  ['is no JWT', () => [{ format: 'registration_cert', data: { sub: 'club-1' } }], 'invalid'],
  ['has expired', () => registered({ exp: 1_700_000_000 }), 'invalid'],
  ["is another Relying Party's", () => registered({ sub: 'bank-1' }), 'invalid'],
  ['was signed by the Relying Party itself', () => registered({}, club), 'invalid'],
])('a registration that %s is flagged and lends no purpose', async (_, info, registration) => {
  const verifier = await verifierOf({ claims: { verifier_info: await info() } })
  expect([verifier.registration, verifier.purpose]).toEqual([registration, {}])
})

test('claims beyond the registration are named', async () => {
  const verifier_info = await registered({ credentials: registeredFor(sdJwtQuery(['family_name'])) })
  const verifier = await verifierOf({ query: sdJwtQuery(['family_name'], ['birthdate']), claims: { verifier_info } })
  expect(verifier.unregisteredClaims).toEqual([['birthdate']])
})

test.each([
  ['https://club.example/privacy', 'https://club.example/privacy'],
  ['javascript:alert(1)', undefined],
])('the privacy policy %s is linked as %s', async (privacy_policy, linked) => {
  const verifier_info = await registered({ privacy_policy })
  expect((await verifierOf({ claims: { verifier_info } })).privacyPolicy).toBe(linked)
})

test.each([
  ['https://club.example/back', { redirectUri: 'https://club.example/back' }],
  ['javascript:alert(1)', {}],
  ['http://club.example/back', {}],
])('an acknowledgement with the redirect_uri %s gives %j', async (redirect_uri, sent) => {
  const asked = await askAsClub(wallet, { acknowledge: () => Response.json({ redirect_uri }) })
  expect(await present(asked.wallet, await asked.open(), enterPin)).toEqual(sent)
})
