import { calculateJwkThumbprint } from 'jose'
import { beforeAll, expect, test } from 'vitest'
import { sha256Base64Url } from '@/lib/formats/bytes'
import { WALLET_CONSENT_VERSION } from '@/lib/protocol/portal'
import { activatedClient, backendClient } from '../../support/backend-client'
import { activationGrant, mailTo } from '../../support/portal-client'
import { sharedServer } from '../../support/shared-server'
import { atOnce, newAccount, tally } from '../portal/accounts'
import { rowOf, userAgent } from './wallets'

const server = sharedServer()
let account

beforeAll(async () => {
  account = await newAccount(server)
})

const activate = (grant) => backendClient(server.url).withPin('instances', { unlock_method: 'passphrase', ...grant })

test('activation ties the wallet to the account by its key tag, records the consent and sends a notice', async () => {
  const owner = await newAccount(server)
  const client = await activatedClient(server.url, { account: owner, headers: { 'user-agent': userAgent('140') } })
  expect(await rowOf(server, client)).toMatchObject({
    account_id: owner.id,
    key_tag: await calculateJwkThumbprint(client.device.jwk),
    consent_version: WALLET_CONSENT_VERSION,
    consented_at: expect.any(Date),
  })
  expect((await mailTo(server.url, owner.email, /new wallet/)).text).toContain('Chrome, Android')
})

test('the code goes to the wallet’s own address, in the fragment, and only with consent', async () => {
  const input = { code_challenge: sha256Base64Url('verifier'), redirect: 'https://elsewhere.example' }
  expect(await account.browser.act('link-wallet', input)).toMatchObject({ code: 'invalid_request', field: 'consent' })
  const { redirect } = await account.browser.must('link-wallet', { ...input, consent: true })
  expect(redirect).toMatch(new RegExp(`^${server.url}/wallet#activation_code=[\\w-]{43}$`))
})

test('there is no activation without a grant', async () => {
  expect(await activate({})).toMatchObject({
    error: 'invalid_request',
    error_description: expect.stringContaining('activation_code'),
  })
})

test.each([
  ['another verifier', { code_verifier: 'A'.repeat(43) }],
  ['another code', { activation_code: 'A'.repeat(43) }],
])('a grant with %s is refused, and stays good for its own browser', async (_, change) => {
  const grant = await activationGrant(server.url, account)
  expect(await activate({ ...grant, ...change })).toMatchObject({ status: 400, error: 'invalid_grant' })
  expect((await activate(grant)).status).toBe(201)
})

test('a grant ends after twenty minutes', async () => {
  const grant = await activationGrant(server.url, account)
  await server.sql(
    "UPDATE provider_activation_grant SET consented_at = now() - interval '21 minutes' WHERE code_digest = $1",
    [sha256Base64Url(grant.activation_code)],
  )
  expect((await activate(grant)).error).toBe('invalid_grant')
})

test('a grant activates one wallet, however many try at once', async () => {
  const grant = await activationGrant(server.url, account)
  expect(tally(await atOnce(4, () => activate(grant)))).toEqual({ ok: 1, invalid_grant: 3 })
})
