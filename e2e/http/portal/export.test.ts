import { calculateJwkThumbprint } from 'jose'
import { beforeAll, expect, test } from 'vitest'
import { activatedClient } from '../../support/backend-client'
import { sharedServer } from '../../support/shared-server'
import { exportOf, newAccount } from './accounts'

const server = sharedServer()
let account
let kept
let revoked

beforeAll(async () => {
  account = await newAccount(server)
  kept = await activatedClient(server.url, { account })
  revoked = await activatedClient(server.url, { account })
  await account.browser.must('revoke-wallet', { id: revoked.instanceId, reason: 'user_request' })
})

test('the export lists the account, its wallets, factors, sessions and events', async () => {
  const data = await exportOf(account)
  expect(data).toMatchObject({
    account: { id: account.id, email: account.email, recovery_codes_left: 10 },
    wallets: [
      { id: kept.instanceId, state: 'active', key_tag: await calculateJwkThumbprint(kept.device.jwk) },
      { id: revoked.instanceId, state: 'revoked', key_tag: null, revocation: { reason: 'user_request' } },
    ],
    second_factors: [{ kind: 'app' }],
    sessions: [{ started_at: expect.any(String) }],
  })
  expect(data.security_events.map(({ type }) => type).slice(0, 3)).toEqual([
    'data_downloaded',
    'wallet_revoked',
    'wallet_activated',
  ])
})

test('the export is a download that is not cached and holds no secret', async () => {
  const response = await account.browser.request('/portal/export')
  expect(response.headers.get('content-disposition')).toMatch(/^attachment/)
  expect(response.headers.get('cache-control')).toContain('no-store')

  const [stored] = await server.sql(
    `SELECT password_hash, sealed_secret, token_digest FROM account
     JOIN account_factor factor ON factor.account_id = account.id
     JOIN account_session session ON session.account_id = account.id WHERE account.id = $1`,
    [account.id],
  )
  const text = await response.text()
  for (const secret of [...Object.values(stored), account.app.secret.base32]) expect(text).not.toContain(secret)
})
