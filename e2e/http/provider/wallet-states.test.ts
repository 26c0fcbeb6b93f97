import { beforeAll, expect, test, vi } from 'vitest'
import { loadCatalogue } from '@/lib/wallet/issuance/catalogue'
import { openOffer } from '@/lib/wallet/issuance/open-offer'
import { topUpCards } from '@/lib/wallet/issuance/refill'
import { startIssuance } from '@/lib/wallet/issuance/start-issuance'
import { checkCards } from '@/lib/wallet/lifecycle/check-cards'
import { checkProvider } from '@/lib/wallet/lifecycle/check-provider'
import { walletStanding } from '@/lib/wallet/lifecycle/standing'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { loadInstance } from '@/lib/wallet/provider/instance'
import { memoryVault } from '@/lib/wallet/testing/memory-vault'
import { activateNodeWallet, enterPin } from '../../support/node-wallet'
import { portalClient } from '../../support/portal-client'
import { addRelyingParty, sdJwtQuery } from '../../support/relying-party'
import { sharedServer } from '../../support/shared-server'
import { eventually, newAccount } from '../portal/accounts'
import { answering, cardsIn, neverSent, prove, revokeAsLost, walletWithPid } from './node-wallets'

const server = sharedServer()
let account
let bank

beforeAll(async () => {
  ;[account, bank] = await Promise.all([newAccount(server), addRelyingParty(server)])
})

const stateOf = async (wallet) => (await walletStanding(wallet)).state

/** Returns a function that sends the presentation after all, and gives the verifier's result. */
async function signAndHoldBack(wallet) {
  const { id, request_url } = await bank.ask(sdJwtQuery(['family_name']))
  const request = await openRequest(wallet, request_url)
  const holdBack = vi.fn(async () => Response.json({}))
  await present(answering(wallet, request.reply.responseUri, holdBack), request, enterPin)
  const [[url, { body }]] = holdBack.mock.calls
  return () => fetch(url, { method: 'POST', body }).then(() => bank.read(id))
}

test('an Installed wallet sends nothing to an issuer, a verifier or the registry', async () => {
  const active = await activateNodeWallet(server.url, {}, account)
  const [item] = await loadCatalogue(active)
  const { request_url } = await bank.ask(sdJwtQuery(['family_name']))
  const offer = `openid-credential-offer://?${new URLSearchParams({ credential_offer_uri: `${server.url}/issuer/offer` })}`
  const wallet = { ...active, vault: memoryVault(), fetch: vi.fn(neverSent) }

  for (const flow of [
    () => loadCatalogue(wallet),
    () => startIssuance(wallet, item, enterPin),
    () => openOffer(wallet, offer),
    () => openRequest(wallet, request_url),
  ]) {
    await expect(flow()).rejects.toMatchObject({ code: 'not_activated' })
  }
  await Promise.all([topUpCards(wallet), checkCards(wallet, { force: true })])
  expect(await stateOf(wallet)).toBe('installed')
  expect(wallet.fetch).not.toHaveBeenCalled()
})

test('activation talks to the provider alone, and makes the wallet Operational', async () => {
  const spy = vi.fn(fetch)
  const wallet = await activateNodeWallet(server.url, { fetch: spy }, account)
  expect(spy.mock.calls.map(([url]) => url)).toEqual([
    `${server.url}/provider/session`,
    `${server.url}/provider/instances`,
  ])
  expect(await stateOf(wallet)).toBe('operational')
})

test('a PID makes the wallet Valid until it expires', async () => {
  const wallet = await walletWithPid(server, account)
  const [{ seed }] = await cardsIn(wallet)
  const at = (offset) => ({ ...wallet, now: () => new Date(Date.parse(seed.expiresAt) + offset) })
  expect([await stateOf(wallet), await stateOf(at(-1000)), await stateOf(at(0))]).toEqual([
    'valid',
    'valid',
    'operational',
  ])
})

test('after a revocation the issuer revokes the PID, and the verifier refuses a copy that was signed before', async () => {
  const wallet = await walletWithPid(server, account)
  expect((await prove(wallet, bank)).status).toBe('verified')

  const signed = []
  while (signed.length < 4) signed.push(await signAndHoldBack(wallet))
  await revokeAsLost(server, account, wallet)
  await expect(prove(wallet, bank)).rejects.toMatchObject({ code: 'wallet_revoked' })

  await eventually(async () => {
    await checkCards(wallet, { force: true })
    expect(await stateOf(wallet)).toBe('operational')
  })
  // The verifier may use the list that it has for its ttl of a second, which four copies outlast.
  const refused = { status: 'failed', error: { code: expect.stringContaining('revoked') } }
  await vi.waitFor(async () => expect(await signed.pop()()).toMatchObject(refused), { interval: 600, timeout: 30_000 })
})

test('a Relying Party’s API key cannot revoke a wallet', async () => {
  const wallet = await activateNodeWallet(server.url, {}, account)
  const { instanceId: id } = await loadInstance(wallet)
  const headers = { authorization: `Bearer ${bank.api_key}`, 'content-type': 'application/json' }
  for (const action of ['revoke-wallet', 'staff-revoke-wallet']) {
    const input = { id, reason: 'user_request', case_reference: 'T-1' }
    expect((await portalClient(server.url, headers).act(action, input)).code).toBe('sign_in_needed')
  }
  const removal = await fetch(`${server.url}/provider/removal`, {
    method: 'POST',
    headers,
    body: JSON.stringify({ instance_id: id }),
  })
  expect((await removal.json()).error).toBe('invalid_request')
  expect([await checkProvider(wallet), await stateOf(wallet)]).toEqual([undefined, 'operational'])
})
