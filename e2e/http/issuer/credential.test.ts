import { expect, test } from 'vitest'
import { randomText, sha256 } from '../../support/foreign/jwt'
import { setUpIssuer } from '../../support/foreign/set-up-issuer'
import { atOnce, dpopFaults, expectRefusal, expectSuccess, resolve, strangersDpop } from './refusals'

const { withTokens } = setUpIssuer()

const MDOC = { body: { credential_configuration_id: 'pid_mdoc' } }
const authorization = (textOf) => (wallet) => ({ headers: { authorization: textOf(wallet) } })
const altered = (token) => token.slice(0, 40) + (token[40] === 'A' ? 'B' : 'A') + token.slice(41)

test.each([
  ['no access token', authorization(() => undefined), 'invalid_token', 'Send the access token'],
  [
    'the Bearer scheme',
    authorization((wallet) => `Bearer ${wallet.accessToken}`),
    'invalid_token',
    'Send the access token',
  ],
  [
    'an altered access token',
    authorization((wallet) => `DPoP ${altered(wallet.accessToken)}`),
    'invalid_token',
    'unknown',
  ],
  ['the seed credential', authorization((wallet) => `DPoP ${wallet.refreshToken}`), 'invalid_token', 'unknown'],
  ['another DPoP key', { dpop: strangersDpop }, 'invalid_token', 'another DPoP key'],
  ['a DPoP proof without ath', { dpop: { claims: { ath: undefined } } }, 'invalid_dpop_proof', 'ath is not'],
  [
    'a DPoP proof for another token',
    { dpop: { claims: { ath: sha256('other') } } },
    'invalid_dpop_proof',
    'ath is not',
  ],
  ['a DPoP proof without a nonce', { dpop: { claims: { nonce: undefined } } }, 'use_dpop_nonce', 'DPoP-Nonce'],
  ['the c_nonce as DPoP nonce', ({ nonce }) => ({ dpop: { claims: { nonce } } }), 'use_dpop_nonce', 'DPoP-Nonce'],
  ...dpopFaults.map(([name, change, description]) => [name, change, 'invalid_dpop_proof', description]),
])('%s is refused in WWW-Authenticate, and the honest retry taken', async (_name, change, error, description) => {
  const wallet = await withTokens()
  const answer = await wallet.requestCredentials(await resolve(change, wallet))
  expectRefusal(answer, 401, error, description)
  expect(answer.headers.get('www-authenticate')).toBe(`DPoP error="${error}", algs="ES256 ES384 ES512"`)
  expectSuccess(await wallet.requestCredentials())
})

test.each([
  ['no identifier', { credential_configuration_id: undefined }, 400, 'invalid_credential_request', 'Send either'],
  ['both identifiers', { credential_identifier: 'pid_sd_jwt' }, 400, 'invalid_credential_request', 'Send either'],
  [
    'an unknown configuration',
    { credential_configuration_id: 'x' },
    400,
    'unknown_credential_configuration',
    'no such',
  ],
  [
    'a credential_identifier that was not given out',
    { credential_configuration_id: undefined, credential_identifier: 'pid_sd_jwt' },
    400,
    'unknown_credential_identifier',
    'named no such',
  ],
  ['a configuration outside the scope', MDOC.body, 403, 'insufficient_scope', 'does not cover pid_mdoc'],
])('a request with %s is refused, and the honest retry taken', async (_name, body, status, error, description) => {
  const wallet = await withTokens({ push: { form: { scope: 'pid_sd_jwt' } } })
  const dpop = await wallet.dpop('credential')
  expectRefusal(await wallet.requestCredentials({ dpop, body }), status, error, description)
  expectSuccess(await wallet.requestCredentials({ dpop }))
})

test('unknown members of the request are ignored, and the answer is not cached', async () => {
  const { body, headers } = await (await withTokens()).requestCredentials({ body: { colour: 'blue' } })
  expect(body).toEqual({ credentials: [{ credential: expect.any(String) }], notification_id: expect.any(String) })
  expect(headers.get('cache-control')).toBe('no-store')
})

test('a DPoP proof that has been used is refused, and costs neither nonce nor batch', async () => {
  const wallet = await withTokens()
  const dpop = await wallet.dpop('credential')
  expectSuccess(await wallet.requestCredentials({ dpop }))
  await wallet.fetchNonce()
  expectRefusal(await wallet.requestCredentials({ ...MDOC, dpop }), 401, 'invalid_dpop_proof', 'used before')
  expectSuccess(await wallet.requestCredentials(MDOC))
})

test.each([
  ['made up', () => randomText()],
  ['a DPoP nonce', (wallet) => wallet.dpopNonce],
  ['used', (wallet) => wallet.requestCredentials(MDOC).then(() => wallet.nonce)],
])('a c_nonce that is %s is refused, and a new one taken', async (_name, nonceOf) => {
  const wallet = await withTokens()
  wallet.nonce = await nonceOf(wallet)
  expectRefusal(await wallet.requestCredentials(), 400, 'invalid_nonce', 'c_nonce')
  await wallet.fetchNonce()
  expectSuccess(await wallet.requestCredentials())
})

/** The same wallet with a nonce or token of its own, so that it can send at the same time. */
const twinOf = (wallet) => Object.create(wallet)

test('of six requests at once with one c_nonce and six tokens, one gets a batch', async () => {
  const wallet = await withTokens()
  const twins = Array.from({ length: 6 }, () => twinOf(wallet))
  for (const twin of twins) expectSuccess(await twin.refresh())
  expect(await atOnce(6, (index) => twins[index].requestCredentials())).toEqual([
    '200',
    ...Array(5).fill('400 invalid_nonce'),
  ])
})

test('an access token gets one batch of each configuration', async () => {
  const wallet = await withTokens()
  expectSuccess(await wallet.requestCredentials())
  await wallet.fetchNonce()
  expectRefusal(await wallet.requestCredentials(), 400, 'credential_request_denied', 'has had its batch of pid_sd_jwt')
  expectSuccess(await wallet.requestCredentials(MDOC))
})

test('of six requests at once with one token and six nonces, one gets a batch', async () => {
  const wallet = await withTokens()
  const twins = Array.from({ length: 6 }, () => twinOf(wallet))
  for (const twin of twins) await twin.fetchNonce()
  expect(await atOnce(6, (index) => twins[index].requestCredentials())).toEqual([
    '200',
    ...Array(5).fill('400 credential_request_denied'),
  ])
})
