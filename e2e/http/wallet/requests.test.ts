import { describe, expect, test } from 'vitest'
import { enterPin } from '@/e2e/support/node-wallet'
import { mdocQuery, sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { daysFromNow } from '@/e2e/support/test-issuer'
import { encryptText, generateDecryptionKey } from '@/lib/formats/jose/jwe'
import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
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

describe('a request that is fetched by POST', () => {
  const sealed = (jwt, key) => encryptText(jwt, key, 'A128GCM', { cty: 'JWT' })

  /** The club signs the nonce that `echo` makes of the wallet's, and sends what `wrap` makes of that. */
  async function post({ echo = (nonce) => nonce, wrap = sealed } = {}) {
    const asked = await askAsClub(wallet, {
      link: () => ({ request_uri_method: 'post' }),
      ...served(async ({ body }) => {
        const claims = { ...asked.claims, wallet_nonce: echo(body.get('wallet_nonce')) }
        const jwt = await signCertifiedJwt('oauth-authz-req+jwt', claims, club)
        return new Response(await wrap(jwt, JSON.parse(body.get('wallet_metadata')).jwks.keys[0]))
      }),
    })
    const { view } = await asked.open()
    const [call] = asked.wallet.callsTo('/request')
    const { jwks, ...metadata } = JSON.parse(call.body.get('wallet_metadata'))
    return { view, call, metadata, key: jwks.keys[0], nonce: call.body.get('wallet_nonce') }
  }

  test('is decrypted, and tells the verifier nothing new but a nonce and a public key', async () => {
    const [one, two] = [await post(), await post()]
    expect(one.view.verifier.name).toBe('Chess Club')
    expect([one.call.method, one.call.headers]).toEqual(['POST', { accept: 'application/oauth-authz-req+jwt' }])
    expect([...one.call.body.keys()]).toEqual(['wallet_metadata', 'wallet_nonce'])
    expect(one.key).not.toHaveProperty('d')
    expect(two.metadata).toEqual(one.metadata)
    expect(two.key.x).not.toBe(one.key.x)
    expect(two.nonce).not.toBe(one.nonce)
  })

  test('may come unencrypted', async () => {
    expect((await post({ wrap: (jwt) => jwt })).view.verifier.name).toBe('Chess Club')
  })

  test.each([
    ['without the nonce', { echo: () => undefined }, 'wallet_nonce'],
    ['with another nonce', { echo: () => 'replayed' }, 'wallet_nonce'],
    ['under another key', { wrap: async (jwt) => sealed(jwt, (await generateDecryptionKey()).publicJwk) }, 'decrypted'],
    ['encrypted but not signed', { wrap: (_, key) => sealed('{}', key) }, 'well-formed JWT'],
  ])('is refused %s', async (_, change, message) => {
    await expect(post(change)).rejects.toMatchObject(refusal('request_invalid', message))
  })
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
      ['no typ', { typ: null }, 'oauth-authz-req+jwt'],
      ['no client_id in its link', { link: () => ({ client_id: undefined }) }, 'no client_id'],
      ['both request and request_uri', { link: (request) => ({ request }) }, 'both'],
      ['an http request_uri', { link: () => ({ request_uri: 'http://club.example/request' }) }, 'request_uri'],
      ['an http response_uri', { claims: { response_uri: 'http://club.example/response' } }, 'response_uri'],
      ['an unknown method', { link: () => ({ request_uri_method: 'POST' }) }, 'invalid_request_uri_method'],
      ['a redirect_uri', { claims: { redirect_uri: 'https://club.example/' } }, 'redirect_uri'],
      ['a response mode that redirects', { claims: { response_mode: 'fragment' } }, 'response_mode'],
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

test.each([
  ['a claim', sdJwtQuery(['family_name'], ['birthdate']), [{ label: { en: 'Date of birth' } }]],
  ['a whole card', { credentials: [{ ...mdocQuery().credentials[0], claims: undefined }] }, []],
])('%s beyond the registration is put in words, and logged', async (_, query, claims) => {
  const verifier_info = await registered({ credentials: registeredFor(sdJwtQuery(['family_name'])) })
  const { view } = await (await askAsClub(wallet, { query, claims: { verifier_info } })).open()
  expect(view.unregistered).toMatchObject([{ name: { en: 'Digital ID' }, claims }])
  expect(await lastEntry(wallet)).toMatchObject({ verifier: view.verifier, unregistered: view.unregistered })
})

test("a verifier's words lose their control and direction characters", async () => {
  const signer = await accessCa.issueSigner({ ...CLUB, name: 'Chess\u202e Club' })
  const verifier_info = await registered({ purpose: [{ lang: 'en', value: '<b>To\r\nadmit\u2067</b>' }] })
  expect(await verifierOf({ signer, claims: { verifier_info } })).toMatchObject({
    name: 'Chess Club',
    purpose: { en: '<b>To admit</b>' },
  })
  expect((await lastEntry(wallet)).party.name).toEqual({ '': 'Chess Club' })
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
