import { expect } from 'vitest'
import { DAY, newKey, seconds } from '../../support/foreign/jwt'
import { signedBy } from '../../support/foreign/provider'
import { maintainedStatus, REVOKED, SUSPENDED, statusClaim } from '../../support/foreign/status-server'

// A fault is [what is wrong, the change or a function from the wallet to it, part of the description].

export const stranger = await newKey()

export const offCurve = { ...stranger.jwk, y: stranger.jwk.x }

export const resolve = (change, wallet) => (typeof change === 'function' ? change(wallet) : change)

export function expectRefusal(answer, status, error, description, members = {}) {
  expect({ status: answer.status, ...answer.body }).toEqual({
    status,
    error,
    error_description: expect.stringContaining(description),
    ...members,
  })
}

export function expectSuccess(answer, status = 200) {
  expect(answer.status, answer.text).toBe(status)
}

/** The status and error code of each of several calls made at once, sorted. */
export async function atOnce(count, call) {
  const answers = await Promise.all(Array.from({ length: count }, (_, index) => call(index)))
  return answers.map(({ status, body }) => `${status} ${body.error ?? ''}`.trim()).sort()
}

/** Turns faults of one JWT into faults of the request that carries it as `member`. */
export const within = (member, subject, faults) =>
  faults.map(([name, change, description]) => [
    `${subject} ${name}`,
    async (wallet) => ({ [member]: await resolve(change, wallet) }),
    description,
  ])

const jwtFaults = (what) => [
  ['that is no JWT', 'a.b.c', `${what} is not a well-formed JWT`],
  ['of another type', { header: { typ: 'JWT' } }, `${what} must have the type`],
  ['with alg none', { header: { alg: 'none' } }, `${what} is not signed with ES256`],
  ['with a MAC algorithm', { header: { alg: 'HS256' } }, `${what} is not signed with ES256`],
  ['whose algorithm does not fit its key', { header: { alg: 'ES384' } }, `${what} does not fit the key's curve`],
  ['with a critical header', { header: { crit: ['x'], x: 1 } }, `${what} has critical headers`],
  ['signed by another key', { key: stranger }, `signature of the ${what} is wrong`],
  ['past its exp', () => ({ claims: { exp: seconds(-90) } }), `${what} has expired`],
  ['before its nbf', () => ({ claims: { nbf: seconds(90) } }), `${what} is not valid yet`],
]

export const missing = (what, ...names) =>
  names.map((name) => [`without ${name}`, { claims: { [name]: undefined } }, `${what} is malformed (${name}`])

export const proofFaults = (what) => [
  ...jwtFaults(what),
  ...missing(what, 'iat'),
  ['made seven minutes ago', () => ({ claims: { iat: seconds(-420) } }), `${what} has expired`],
  ['dated two minutes ahead', () => ({ claims: { iat: seconds(120) } }), `${what} is not valid yet`],
]

export const attestationFaults = (what) => [
  ...jwtFaults(what),
  ['without a certificate', { header: { x5c: undefined } }, 'No certificate was sent'],
  ['from an untrusted provider', ({ provider }) => signedBy(provider.signers.untrusted), 'not issued by a trusted'],
  ['under a self-signed certificate', ({ provider }) => signedBy(provider.signers.selfSigned), 'self-signed'],
  ['under an expired certificate', ({ provider }) => signedBy(provider.signers.expired), "Provider') has expired"],
]

export function statusFaults(what, claim) {
  const entry =
    (state, exp?) =>
    ({ provider }) => ({ claims: { [claim]: maintainedStatus({ ...provider.newEntry(), ...state }, exp) } })
  const listed =
    (value) =>
    ({ provider }) => ({ claims: { [claim]: maintainedStatus(provider.newEntry({ value })) } })
  return [
    ['that is revoked', listed(REVOKED), `${what} is revoked`],
    ['that is suspended', listed(SUSPENDED), `${what} is suspended`],
    ['whose status has no known meaning', listed(3), 'unknown meaning'],
    [
      'that is revoked by a plain status claim',
      ({ provider }) => ({
        claims: { [claim]: undefined, status: statusClaim(provider.newEntry({ value: REVOKED })) },
      }),
      `${what} is revoked`,
    ],
    ['whose status period is over', entry({}, seconds(-DAY)), `period of the ${what} ends too soon`],
    ['whose index is beyond its list', entry({ idx: 8 }), 'no entry at this index'],
    ['whose index is negative', entry({ idx: -1 }), `${claim}.status.status_list.idx`],
    ['whose status list has no https address', entry({ uri: 'urn:example:list' }), 'not on https'],
  ]
}

export const dpopFaults = [
  ['no DPoP proof', { dpop: null }, 'Send a DPoP proof'],
  ...within('dpop', 'a DPoP proof', [
    ...proofFaults('DPoP proof'),
    ...missing('DPoP proof', 'jti', 'htm', 'htu'),
    ['without a key', { header: { jwk: undefined } }, 'jwk header of the DPoP proof'],
    ['with a private key', ({ keys }) => ({ header: { jwk: { ...keys.dpop.jwk, d: 'AA' } } }), 'private key'],
    ['with a key off its curve', { header: { jwk: offCurve } }, 'signature of the DPoP proof is wrong'],
    ['for another method', { claims: { htm: 'GET' } }, 'must have the htm POST'],
    ['for another endpoint', ({ issuer }) => ({ claims: { htu: `${issuer}/nonce` } }), 'must have the htu'],
  ]),
]

/** A sound DPoP proof, but by a key that is not the wallet's. */
export const strangersDpop = { key: stranger, header: { jwk: stranger.jwk, attestation: undefined } }

/** A sound wallet attestation and proof, but for another client id. */
export const otherClient = {
  form: { client_id: 'other' },
  attestation: { claims: { sub: 'other' } },
  pop: { claims: { iss: 'other' } },
}
