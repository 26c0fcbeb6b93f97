import { describe, expect, test } from 'vitest'
import { activateNodeWallet, addPid, enterPin, submitCard } from '@/e2e/support/node-wallet'
import { sharedServer } from '@/e2e/support/shared-server'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { loadCatalogue } from '@/lib/wallet/issuance/catalogue'
import { finishIssuance } from '@/lib/wallet/issuance/finish-issuance'
import { startIssuance } from '@/lib/wallet/issuance/start-issuance'
import {
  copiesLeft,
  editJson,
  firstTime,
  ISSUER_METADATA,
  intercepted,
  lastEntry,
  refusal,
  refusing,
  unreachable,
} from './harness'

const server = sharedServer()
const wallet = await activateNodeWallet(server.url)
const pid = (await loadCatalogue(wallet)).find(({ isPid }) => isPid)
const SERVER_METADATA = '/oauth-authorization-server/issuer'

const identify = async () =>
  (await submitCard((await startIssuance(wallet, pid, enterPin)).authorizationUrl)).searchParams
const finish = (callback, routes) => finishIssuance(intercepted(wallet, routes), callback, { askPin: enterPin })
const start = (routes) => startIssuance(intercepted(wallet, routes), pid, enterPin)
const stating = (members) => editJson((metadata) => Object.assign(metadata, members))

const honest = await identify()

describe('a callback', () => {
  test.each([
    ['another state', { state: 'other' }, 'issuance_not_found'],
    ['no state', { state: undefined }, 'issuance_not_found'],
    ['another iss', { iss: 'https://other.example' }, 'issuer_untrusted'],
    ['no iss', { iss: undefined }, 'issuer_untrusted'],
    ['access_denied', { code: undefined, error: 'access_denied' }, 'identification_failed'],
    ['another error', { code: undefined, error: 'server_error' }, 'issuer_refused'],
  ])('with %s is refused before anything is sent', async (_, change, code) => {
    const watched = intercepted(wallet)
    const altered = Object.entries({ ...Object.fromEntries(honest), ...change }).filter(([, value]) => value)
    const finishing = finishIssuance(watched, new URLSearchParams(altered), { askPin: enterPin })
    await expect(finishing).rejects.toMatchObject({ code })
    expect(watched.calls).toEqual([])
  })

  test('that is honest still brings the PID after those, and only once', async () => {
    expect((await finish(honest)).isPid).toBe(true)
    await expect(finish(honest)).rejects.toMatchObject({ code: 'issuance_not_found' })
  })
})

test.each([
  ['before the code is spent', { '/issuer/token': unreachable }],
  ['while keys are made', { '/batch-keys': unreachable }],
  ['that loses the credentials', { '/issuer/credential': (_, pass) => pass().then(unreachable) }],
])('after a network fault %s, a retry needs no ID card', async (_, routes) => {
  const callback = await identify()
  await expect(finish(callback, routes)).rejects.toMatchObject({ code: 'offline' })
  await finish(callback)
  expect(await copiesLeft(wallet)).toEqual([10, 10])
  expect(await lastEntry(wallet)).toMatchObject({ type: 'issuance', outcome: 'completed' })
})

test("a new PID takes the old one's place, and none of the old copies stays", async () => {
  await addPid(wallet)
  const { id } = await addPid(wallet, 'diacritics')
  expect(await listCards(wallet)).toMatchObject([{ id }])
  expect(await wallet.vault.list('copies')).toHaveLength(20)
})

test.each([
  ['is of another issuer', ISSUER_METADATA, { credential_issuer: 'https://other.example' }, 'another issuer'],
  ['is of another server', SERVER_METADATA, { issuer: 'https://other.example' }, 'another authorization server'],
  ['sends the browser to a script', SERVER_METADATA, { authorization_endpoint: 'javascript:alert(1)' }, 'endpoint'],
])('metadata that %s is refused', async (_, path, members, message) => {
  await expect(start({ [path]: stating(members) })).rejects.toMatchObject(refusal('issuer_untrusted', message))
})

test('no attestation is sent to an endpoint on plain http', async () => {
  const routes = { [SERVER_METADATA]: stating({ pushed_authorization_request_endpoint: 'http://other.example/par' }) }
  await expect(start(routes)).rejects.toMatchObject(refusal('service_failed', 'not https'))
})

describe('an issuer that wants another nonce', () => {
  test('gets it in a new DPoP proof, three times at most', async () => {
    const watched = intercepted(wallet, { '/par': refusing('use_dpop_nonce', { 'dpop-nonce': 'next' }) })
    await expect(startIssuance(watched, pid, enterPin)).rejects.toMatchObject(refusal('issuer_refused', 'dpop_nonce'))
    const proofs = watched.callsTo('/par').map(({ headers }) => decodeJwt('proof', headers.dpop).payload)
    expect(proofs.slice(1).map(({ nonce }) => nonce)).toEqual(['next', 'next'])
    expect(new Set(proofs.map(({ jti }) => jti)).size).toBe(3)
  })

  test.each([
    ['/issuer/token', 'use_dpop_nonce', 2],
    ['/issuer/token', 'use_attestation_challenge', 2],
    ['/issuer/credential', 'use_dpop_nonce', 3],
    ['/issuer/credential', 'invalid_nonce', 3],
  ])('at %s with %s is asked again', async (path, error, calls) => {
    const watched = intercepted(wallet, { [path]: firstTime(refusing(error)) })
    const { formats } = await addPid(watched)
    expect([formats.map(({ copiesLeft }) => copiesLeft), watched.callsTo(path).length]).toEqual([[10, 10], calls])
  })

  test('for every credential request is given up on', async () => {
    const finishing = finish(await identify(), { '/issuer/credential': refusing('invalid_nonce') })
    await expect(finishing).rejects.toMatchObject(refusal('issuer_refused', 'invalid_nonce'))
  })
})
