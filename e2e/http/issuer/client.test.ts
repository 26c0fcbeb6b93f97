import { describe, expect, test } from 'vitest'
import { randomText, seconds } from '../../support/foreign/jwt'
import { signedBy } from '../../support/foreign/provider'
import { setUpIssuer } from '../../support/foreign/set-up-issuer'
import {
  atOnce,
  attestationFaults,
  expectRefusal,
  expectSuccess,
  missing,
  offCurve,
  proofFaults,
  resolve,
  statusFaults,
  stranger,
  within,
} from './refusals'

const { newWallet, withCode } = setUpIssuer()

const FAULTS = [
  ['no wallet attestation', { attestation: null }, 'Send the headers'],
  ['no proof of possession', { pop: null }, 'Send the headers'],
  ['a client_id that is not the attested one', { form: { client_id: 'other' } }, 'client_id is not'],
  ...within('attestation', 'a wallet attestation', [
    ...attestationFaults('wallet attestation'),
    ...statusFaults('wallet attestation', 'client_status'),
    ...missing('wallet attestation', 'sub', 'exp', 'cnf'),
    ['with a private key', { claims: { cnf: { jwk: { ...stranger.jwk, d: 'AA' } } } }, 'private key'],
    ['for a key off its curve', { claims: { cnf: { jwk: offCurve } } }, "attestation's proof is wrong"],
  ]),
  ...within('pop', 'a proof of possession', [
    ...proofFaults("wallet attestation's proof"),
    ...missing("wallet attestation's proof", 'aud', 'jti'),
    ['addressed to an endpoint', ({ issuer }) => ({ claims: { aud: `${issuer}/par` } }), 'must have the aud'],
    ['from another client', { claims: { iss: 'other' } }, 'names another client'],
  ]),
]

describe.each([
  ['PAR', newWallet, 'push', 201],
  ['the token endpoint', withCode, 'redeem', 200],
])('%s', (_endpoint, prepare, call, ok) => {
  test.each(FAULTS)('refuses %s, and takes the honest retry', async (_name, change, description) => {
    const wallet = await prepare()
    const pop = await wallet.pop()
    expectRefusal(await wallet[call]({ pop, ...(await resolve(change, wallet)) }), 401, 'invalid_client', description)
    expectSuccess(await wallet[call]({ pop }), ok)
  })

  test.each([
    ['a made-up challenge', () => randomText()],
    ['a DPoP nonce as challenge', (wallet) => wallet.dpopNonce],
  ])('answers %s with one that works', async (_name, challengeOf) => {
    const wallet = await prepare()
    const answer = await wallet[call]({ pop: { claims: { challenge: challengeOf(wallet) } } })
    expectRefusal(answer, 400, 'use_attestation_challenge', 'challenge is unknown')
    wallet.challenge = answer.headers.get('oauth-client-attestation-challenge')
    expectSuccess(await wallet[call](), ok)
  })

  test('refuses a proof of possession that has been used', async () => {
    const wallet = await prepare()
    const pop = await wallet.pop()
    expectSuccess(await wallet.push({ pop }), 201)
    expectRefusal(await wallet[call]({ pop }), 401, 'invalid_client', 'used before')
  })

  test.each([
    ['cannot be reached', { reachable: false }, 'could not be fetched'],
    ['is signed by another key', { list: { key: stranger } }, 'signature of the status list'],
    ['is another list', { list: { claims: { sub: 'urn:other' } } }, 'not the one'],
    ['has expired', { list: { claims: { exp: seconds(-90) } } }, 'status list has expired'],
    ['is from an untrusted provider', ({ provider }) => ({ list: signedBy(provider.signers.untrusted) }), 'trusted'],
  ])('asks for a retry while the status list %s', async (_name, state, description) => {
    const wallet = await prepare()
    const pop = await wallet.pop()
    wallet.status.instance = wallet.provider.newEntry(resolve(state, wallet))
    const answer = await wallet[call]({ pop })
    expectRefusal(answer, 503, 'temporarily_unavailable', description)
    expect(answer.headers.get('retry-after')).toBe('5')
    Object.assign(wallet.status.instance, { reachable: true, list: undefined })
    expectSuccess(await wallet[call]({ pop }), ok)
  })

  test.each([
    ['no challenge', { pop: { claims: { challenge: undefined } } }],
    ['no iss in the proof', { pop: { claims: { iss: undefined } } }],
    ['no status', { attestation: { claims: { client_status: undefined } } }],
    ['no client_id', { form: { client_id: undefined } }],
    [
      'a clock five seconds fast',
      () => ({ pop: { claims: { iat: seconds(5) } }, attestation: { claims: { nbf: seconds(5) } } }),
    ],
  ])('accepts a wallet with %s', async (_name, change) => {
    const wallet = await prepare()
    expectSuccess(await wallet[call](resolve(change, wallet)), ok)
  })
})

test('of eight requests at once with one proof of possession, one is taken', async () => {
  const wallet = await newWallet()
  const pop = await wallet.pop()
  expect(await atOnce(8, () => wallet.push({ pop }))).toEqual(['201', ...Array(7).fill('401 invalid_client')])
})

test("one wallet's jti does not use up another's", async () => {
  const pop = { claims: { jti: randomText() } }
  expectSuccess(await (await newWallet()).push({ pop }), 201)
  expectSuccess(await (await newWallet()).push({ pop }), 201)
})
