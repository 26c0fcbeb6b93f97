import { calculateJwkThumbprint } from 'jose'
import { expect, test } from 'vitest'
import { randomText } from '../../support/foreign/jwt'
import { setUpIssuer } from '../../support/foreign/set-up-issuer'
import { dpopFaults, expectRefusal, expectSuccess, resolve, strangersDpop } from './refusals'

const { newWallet, withCode } = setUpIssuer()

const details = (...entries) => ({ authorization_details: JSON.stringify(entries) })
const MDOC = { type: 'openid_credential', credential_configuration_id: 'pid_mdoc' }

test('a pushed request gets an unguessable request_uri for less than ten minutes', async () => {
  const { status, body } = await (await newWallet()).push()
  expect(status).toBe(201)
  expect(body).toEqual({
    request_uri: expect.stringMatching(/^urn:ietf:params:oauth:request_uri:[\w-]{43}$/),
    expires_in: 540,
  })
})

test.each([
  ['no response_type', { response_type: undefined }, 'invalid_request', 'response_type'],
  ['the implicit flow', { response_type: 'token' }, 'unsupported_response_type', 'must be code'],
  ['no code_challenge', { code_challenge: undefined }, 'invalid_request', 'code_challenge:'],
  ['a short code_challenge', { code_challenge: 'abc' }, 'invalid_request', 'code_challenge:'],
  ['no PKCE method', { code_challenge_method: undefined }, 'invalid_request', 'code_challenge_method'],
  ['plain PKCE', { code_challenge_method: 'plain' }, 'invalid_request', 'code_challenge_method'],
  ['no redirect_uri', { redirect_uri: undefined }, 'invalid_request', 'redirect_uri:'],
  ...[
    '/callback',
    'http://wallet.example/',
    'http://localhost.example/',
    'https://wallet.example/#',
    'JavaScript:void(0)',
    'data:text/html,x',
  ].map((uri) => [`the redirect_uri ${uri}`, { redirect_uri: uri }, 'invalid_request', 'redirect_uri must be']),
  ['a request_uri', { request_uri: 'urn:example' }, 'invalid_request', 'must not be pushed'],
  ['a long state', { state: 's'.repeat(2001) }, 'invalid_request', 'state:'],
  ['a malformed dpop_jkt', { dpop_jkt: 'abc' }, 'invalid_request', 'dpop_jkt:'],
  ['another resource', { resource: 'https://other.example' }, 'invalid_target', 'may only name'],
  [
    'another location',
    details(MDOC, { ...MDOC, locations: ['https://other.example'] }),
    'invalid_target',
    'may only name',
  ],
  ['no scope', { scope: undefined }, 'invalid_scope', 'names no credential'],
  ['only unknown scopes', { scope: 'openid' }, 'invalid_scope', 'names no credential'],
  ...[
    ['that are no JSON', { authorization_details: '[' }, 'must be JSON'],
    ['whose locations are no list', details({ ...MDOC, locations: 'https://other.example' }), '0.locations'],
    ['that are empty', details(), 'Too small'],
    ['of another type', details({ ...MDOC, type: 'payment' }), '0.type'],
    ['without a configuration', details({ type: MDOC.type }), '0.credential_configuration_id'],
    ['with an unknown configuration', details(MDOC, { ...MDOC, credential_configuration_id: 'x' }), 'is unknown'],
  ].map(([name, form, text]) => [`authorization_details ${name}`, form, 'invalid_authorization_details', text]),
])('PAR refuses %s, and takes the same proofs in the honest retry', async (_name, form, error, description) => {
  const wallet = await newWallet()
  const proofs = { pop: await wallet.pop(), dpop: await wallet.dpop('par') }
  expectRefusal(await wallet.push({ ...proofs, form }), 400, error, description)
  expectSuccess(await wallet.push(proofs), 201)
})

test.each([
  ...dpopFaults.filter(([name]) => name !== 'no DPoP proof'),
  ['a dpop_jkt of another key than the proof has', { dpop: {}, form: { dpop_jkt: randomText() } }, 'dpop_jkt is not'],
])('PAR refuses %s, and takes the honest retry', async (_name, change, description) => {
  const wallet = await newWallet()
  const pop = await wallet.pop()
  expectRefusal(await wallet.push({ pop, ...(await resolve(change, wallet)) }), 400, 'invalid_dpop_proof', description)
  expectSuccess(await wallet.push({ pop, dpop: {} }), 201)
})

test('PAR and token take the issuer itself as resource and location, and no other beside it', async () => {
  const wallet = await newWallet()
  const form = { resource: wallet.issuer, ...details({ ...MDOC, locations: [wallet.issuer] }) }
  const both = { ...form, ...details({ ...MDOC, locations: [wallet.issuer, `${wallet.issuer}/other`] }) }
  expectRefusal(await wallet.push({ form: both }), 400, 'invalid_target', wallet.issuer)
  expectSuccess(await wallet.push({ form }), 201)
  const identified = await withCode()
  expectRefusal(await identified.redeem({ form: both }), 400, 'invalid_target', wallet.issuer)
  expectSuccess(await identified.redeem({ form }))
})

test('PAR refuses a DPoP proof that has been used', async () => {
  const wallet = await newWallet()
  const dpop = await wallet.dpop('par')
  expectSuccess(await wallet.push({ dpop }), 201)
  expectRefusal(await wallet.push({ dpop }), 400, 'invalid_dpop_proof', 'used before')
})

test.each([
  ['a DPoP proof without a nonce', { dpop: { claims: { nonce: undefined } } }],
  ['dpop_jkt', async ({ keys }) => ({ form: { dpop_jkt: await calculateJwkThumbprint(keys.dpop.jwk) } })],
  ['both', async ({ keys }) => ({ dpop: {}, form: { dpop_jkt: await calculateJwkThumbprint(keys.dpop.jwk) } })],
])('the code is bound to the key named at PAR by %s', async (_name, change) => {
  const wallet = await newWallet()
  expectSuccess(await wallet.push(await resolve(change, wallet)), 201)
  await wallet.identify()
  expectRefusal(await wallet.redeem({ dpop: strangersDpop }), 400, 'invalid_grant', 'another DPoP key')
  expectSuccess(await wallet.redeem())
})

test.each(['http://127.0.0.1/callback', 'eu.example.wallet://callback', 'https://wallet.example/callback?kept=1'])(
  'the code is sent to the redirect_uri %s',
  async (redirect_uri) => {
    const wallet = await newWallet()
    await wallet.push({ form: { redirect_uri } })
    expect((await wallet.identify()).href.slice(0, redirect_uri.length)).toBe(redirect_uri)
    expectSuccess(await wallet.redeem({ form: { redirect_uri } }))
  },
)

test('unknown scopes and parameters are ignored', async () => {
  const wallet = await withCode({ push: { form: { scope: 'openid pid_mdoc', colour: 'blue' } } })
  expect((await wallet.redeem()).body.scope).toBe('pid_mdoc')
})

test('authorization_details lead to a credential_identifier that gets the credential', async () => {
  const wallet = await withCode({ push: { form: { scope: undefined, ...details(MDOC) } } })
  const { authorization_details } = (await wallet.redeem()).body
  expect(authorization_details).toEqual([{ ...MDOC, credential_identifiers: [expect.any(String)] }])
  await wallet.fetchNonce()
  const [credential_identifier] = authorization_details[0].credential_identifiers
  expectSuccess(
    await wallet.requestCredentials({ body: { credential_configuration_id: undefined, credential_identifier } }),
  )
})
