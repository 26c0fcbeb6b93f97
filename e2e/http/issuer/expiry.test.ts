// The server's own modules run here on its database and secret, to make what it would have made some time ago.
import { calculateJwkThumbprint, decodeJwt } from 'jose'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { demoSecret } from '@/lib/cli/demo-secret'
import { challenges, credentialNonces, dpopNonces } from '@/lib/issuer/nonces'
import { createAccessToken, openAccessToken } from '@/lib/issuer/token/access-token'
import { createSeedCredential } from '@/lib/issuer/token/seed-credential'
import { reloadConfig } from '@/lib/platform/config'
import { closeDatabase } from '@/lib/platform/database/client'
import { midnight } from '../../support/foreign/jwt'
import { CLIENT_ID } from '../../support/foreign/provider'
import { readCopy } from '../../support/foreign/read-credentials'
import { setUpIssuer } from '../../support/foreign/set-up-issuer'
import { expectRefusal, expectSuccess } from './refusals'

const { server, withTokens } = setUpIssuer()

beforeAll(() => {
  const settings = { ...server.env, DATABASE_URL: server.databaseUrl, TESSERA_SECRET: demoSecret(server.dataDir) }
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, value)
  reloadConfig()
})

afterAll(async () => {
  await closeDatabase()
  vi.unstubAllEnvs()
})

const ago = (seconds) => new Date(Date.now() - seconds * 1000)
const day = (days) => new Date(midnight(days) * 1000).toISOString()

/** Makes one of the wallet's tokens again, at another time or for a changed grant. */
async function remake(create, wallet, now, change = {}) {
  const grant = { ...(await openAccessToken(wallet.accessToken, ago(300))), ...change }
  const dpop = { jkt: await calculateJwkThumbprint(wallet.keys.dpop.jwk) }
  return create(grant, { client: { clientId: CLIENT_ID, key: wallet.keys.instance.jwk }, dpop, now })
}

test.each(
  [
    ['challenge', (_, now) => challenges.create(now), 'refresh', 400, 'use_attestation_challenge', 'has expired'],
    ['dpopNonce', (_, now) => dpopNonces.create(now), 'refresh', 400, 'use_dpop_nonce', 'DPoP-Nonce'],
    ['dpopNonce', (_, now) => dpopNonces.create(now), 'requestCredentials', 401, 'use_dpop_nonce', 'DPoP-Nonce'],
    ['nonce', (_, now) => credentialNonces.create(now), 'requestCredentials', 400, 'invalid_nonce', 'has expired'],
    [
      'accessToken',
      (wallet, now) => remake(createAccessToken, wallet, now),
      'requestCredentials',
      401,
      'invalid_token',
      'has expired',
    ],
  ].map(([member, make, call, ...refusal]) => [member, call, make, refusal]),
)('the %s is good for %s after four minutes, but not after five', async (member, call, make, refusal) => {
  const wallet = await withTokens()
  const [stale, fresh] = [await make(wallet, ago(301)), await make(wallet, ago(240))]
  wallet[member] = stale
  expectRefusal(await wallet[call](), ...refusal)
  wallet[member] = fresh
  expectSuccess(await wallet[call]())
})

test('an expired seed credential is refused', async () => {
  const wallet = await withTokens()
  wallet.refreshToken = await remake(createSeedCredential, wallet, ago(0), { endsAt: day(-1) })
  expectRefusal(await wallet.refresh(), 400, 'invalid_grant', 'refresh token has expired')
})

test('no copy outlives the seed credential', async () => {
  const wallet = await withTokens()
  wallet.refreshToken = await remake(createSeedCredential, wallet, ago(0), { endsAt: day(3) })
  expectSuccess(await wallet.refresh())
  const { times } = await readCopy((await wallet.batch('pid_sd_jwt', 1)).credentials[0])
  expect([times.until, decodeJwt(wallet.refreshToken).exp]).toEqual([midnight(3), midnight(3)])
})

test('an access token that has outlived its PID gets no batch', async () => {
  const wallet = await withTokens()
  wallet.accessToken = await remake(createAccessToken, wallet, ago(0), { endsAt: day(0) })
  expectRefusal(await wallet.requestCredentials(), 400, 'credential_request_denied', 'already have expired')
})
