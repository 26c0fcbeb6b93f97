import { decodeJwt, decodeProtectedHeader } from 'jose'
import { expect, test } from 'vitest'
import { makeJwt, seconds } from '../../support/foreign/jwt'
import { publishedStatus, readCopies, readCopy } from '../../support/foreign/read-credentials'
import { setUpIssuer } from '../../support/foreign/set-up-issuer'
import { REVOKED, SUSPENDED } from '../../support/foreign/status-server'
import { changeRecord, recordId } from './database'
import { expectRefusal, expectSuccess, otherClient, resolve, stranger, strangersDpop } from './refusals'

const { server, withTokens } = setUpIssuer()

const oneCopy = async (wallet, id = 'pid_sd_jwt') => readCopy((await wallet.batch(id, 1)).credentials[0])

/** From now on the wallet shows attestations with other status entries than the recorded ones. */
function renewEntries(wallet) {
  const recorded = { ...wallet.status }
  for (const name of Object.keys(recorded)) wallet.status[name] = wallet.provider.newEntry()
  return recorded
}

const forged =
  (change) =>
  async ({ refreshToken }) => ({
    form: {
      refresh_token: await makeJwt(stranger, decodeProtectedHeader(refreshToken), decodeJwt(refreshToken), change),
    },
  })

test('the seed credential buys the same attributes again and again, and is not replaced', async () => {
  const wallet = await withTokens()
  const { attributes } = await oneCopy(wallet)
  for (let refill = 0; refill < 2; refill++) {
    const answer = await wallet.refresh()
    expectSuccess(answer)
    expect(answer.body).not.toHaveProperty('refresh_token')
    expect((await oneCopy(wallet)).attributes).toEqual(attributes)
  }
})

const OTHER_WALLET = { attestation: { claims: { cnf: { jwk: stranger.jwk } } }, pop: { key: stranger } }

test.each([
  ['no refresh_token', { form: { refresh_token: undefined } }, 400, 'invalid_request', 'refresh_token:'],
  [
    'the access token',
    (wallet) => ({ form: { refresh_token: wallet.accessToken } }),
    400,
    'invalid_grant',
    'well-formed',
  ],
  ['a seed credential signed by another key', forged(), 400, 'invalid_grant', 'signature of the refresh token'],
  [
    'a seed credential with an unknown kid',
    forged({ header: { kid: '99' } }),
    400,
    'invalid_grant',
    'not from this issuer',
  ],
  ['a seed credential with alg none', forged({ header: { alg: 'none' } }), 400, 'invalid_grant', 'not signed with'],
  ['a seed credential of another type', forged({ header: { typ: 'JWT' } }), 400, 'invalid_grant', 'must have the type'],
  ['another client', otherClient, 400, 'invalid_grant', 'another wallet'],
  ['another wallet of the same provider', OTHER_WALLET, 400, 'invalid_grant', 'another wallet'],
  ['another DPoP key', { dpop: strangersDpop }, 400, 'invalid_grant', 'another DPoP key'],
  ['no wallet attestation', { attestation: null }, 401, 'invalid_client', 'Send the headers'],
  [
    'an expired wallet attestation',
    { attestation: { claims: { exp: seconds(-90) } } },
    401,
    'invalid_client',
    'expired',
  ],
  [
    'no challenge',
    { pop: { claims: { challenge: undefined } } },
    400,
    'use_attestation_challenge',
    'needs the challenge',
  ],
  [
    'a wallet attestation without status',
    { attestation: { claims: { client_status: undefined } } },
    401,
    'invalid_client',
    'with a status',
  ],
  ['no DPoP proof', { dpop: null }, 400, 'invalid_dpop_proof', 'Send a DPoP proof'],
  ['no DPoP nonce', { dpop: { claims: { nonce: undefined } } }, 400, 'use_dpop_nonce', 'DPoP-Nonce'],
  ['no DPoP key attestation', { dpopAttestation: null }, 400, 'invalid_dpop_proof', 'needs a DPoP key attestation'],
  [
    'a DPoP key attestation without status',
    { dpopAttestation: { claims: { key_storage_status: undefined } } },
    400,
    'invalid_dpop_proof',
    'with a status',
  ],
  ['a wider scope', { form: { scope: 'pid_sd_jwt pid_mdoc' } }, 400, 'invalid_scope', 'goes beyond'],
])('a refresh with %s is refused, and the honest retry taken', async (_name, change, status, error, description) => {
  const wallet = await withTokens({ push: { form: { scope: 'pid_sd_jwt' } } })
  const pop = await wallet.pop()
  expectRefusal(await wallet.refresh({ pop, ...(await resolve(change, wallet)) }), status, error, description)
  expectSuccess(await wallet.refresh({ pop }))
})

test.each([
  ['pop', 401, 'invalid_client'],
  ['dpop', 400, 'invalid_dpop_proof'],
])('a refresh whose %s has been used is refused', async (proof, status, error) => {
  const wallet = await withTokens()
  const sameJti = { [proof]: { claims: { jti: 'once' } } }
  expectSuccess(await wallet.refresh(sameJti))
  expectRefusal(await wallet.refresh(sameJti), status, error, 'used before')
})

test('a narrower scope narrows that access token only', async () => {
  const wallet = await withTokens()
  expect((await wallet.refresh({ form: { scope: 'pid_mdoc' } })).body.scope).toBe('pid_mdoc')
  expectRefusal(await wallet.requestCredentials(), 403, 'insufficient_scope', 'pid_sd_jwt')
  expect((await wallet.refresh()).body.scope).toBe('pid_sd_jwt pid_mdoc')
})

test.each([
  ['revoked', 'revoked_at = now()'],
  ['expired', "expires_at = now() - interval '1 second'"],
])('a record that is %s gives neither a refresh nor a batch', async (state, assignment) => {
  const wallet = await withTokens()
  await changeRecord(server, wallet, assignment)
  expectRefusal(await wallet.refresh(), 400, 'invalid_grant', 'revoked or has expired')
  expectRefusal(await wallet.requestCredentials(), 400, 'credential_request_denied', state, { state })
})

test.each([
  ['instance', 401, 'invalid_client', 'wallet attestation is revoked'],
  ['dpop', 400, 'invalid_dpop_proof', "DPoP key's attestation is revoked"],
])('a refresh that shows a revoked attestation of the %s key is refused', async (name, status, error, description) => {
  const wallet = await withTokens()
  wallet.status[name].value = REVOKED
  expectRefusal(await wallet.refresh(), status, error, description)
})

test.each(['instance', 'dpop', 'holder'])(
  'a recorded attestation of the %s key that is revoked later revokes the record and every copy for good',
  async (name) => {
    const wallet = await withTokens()
    const batches = [await wallet.batch('pid_sd_jwt', 2), await wallet.batch('pid_mdoc', 2)]
    const copies = await readCopies(batches.flatMap(({ credentials }) => credentials))
    const published = (form) => Promise.all(copies.map(({ status }) => publishedStatus(status, form)))
    expect(await published('jwt')).toEqual([0, 0, 0, 0])

    const entry = renewEntries(wallet)[name]
    entry.value = REVOKED
    expectRefusal(await wallet.refresh(), 400, 'invalid_grant', 'no longer holds')
    expect([await published('jwt'), await published('cwt')].flat()).toEqual(Array(8).fill(REVOKED))

    entry.value = 0
    expectRefusal(await wallet.refresh(), 400, 'invalid_grant', 'has been revoked', { cause: 'wallet_revoked' })
  },
)

test('the attestations shown at a refresh are recorded too', async () => {
  const wallet = await withTokens()
  renewEntries(wallet)
  expectSuccess(await wallet.refresh())
  renewEntries(wallet).instance.value = REVOKED
  expectRefusal(await wallet.refresh(), 400, 'invalid_grant', 'no longer holds')
})

test.each([
  ['is suspended', { value: SUSPENDED }, 503, 'temporarily_unavailable', 'suspended'],
  ['has a status of no known meaning', { value: 3 }, 503, 'temporarily_unavailable', 'unknown meaning'],
  ['is on a list that cannot be reached', { reachable: false }, 503, 'temporarily_unavailable', 'could not be fetched'],
])('refills pause while a recorded attestation %s', async (_name, state, status, error, description) => {
  const wallet = await withTokens()
  const copy = await oneCopy(wallet)
  const pop = await wallet.pop()
  Object.assign(wallet.status.holder, state)
  expectRefusal(await wallet.refresh({ pop }), status, error, description)
  Object.assign(wallet.status.holder, { value: 0, reachable: true })
  expectSuccess(await wallet.refresh({ pop }))
  expect(await publishedStatus(copy.status)).toBe(0)
})

test('a list that cannot be reached does not hide a revocation on another', async () => {
  const wallet = await withTokens()
  const copy = await oneCopy(wallet)
  const recorded = renewEntries(wallet)
  recorded.instance.value = REVOKED
  recorded.holder.reachable = false
  expectRefusal(await wallet.refresh(), 400, 'invalid_grant', 'no longer holds')
  expect(await publishedStatus(copy.status)).toBe(REVOKED)
})

test('an entry whose status period is over is no longer consulted', async () => {
  const wallet = await withTokens()
  renewEntries(wallet).instance.value = REVOKED
  await server.sql(
    "UPDATE issuer_attestation_status SET maintained_until = now() - interval '1 second' WHERE record_id = $1",
    [recordId(wallet)],
  )
  expectSuccess(await wallet.refresh())
})
