import { afterAll, beforeAll, vi } from 'vitest'
import { type ClientChanges, ForeignWallet } from '../foreign-wallet'
import { sharedServer } from '../shared-server'
import { succeeded } from './http'
import { type ForeignProvider, startProvider } from './provider'

export type Journey = { alg?: string; card?: string; push?: ClientChanges; redeem?: ClientChanges }

/** For one test file: a server, and foreign wallets that have come as far as a given step. */
export function setUpIssuer(server = sharedServer()) {
  const issuer = `${server.url}/issuer`
  let provider: ForeignProvider

  const newWallet = ({ alg }: Journey = {}) => ForeignWallet.create(issuer, provider, alg)

  async function withRequest(journey: Journey = {}) {
    const wallet = await newWallet(journey)
    succeeded(await wallet.push(journey.push))
    return wallet
  }

  async function withCode(journey: Journey = {}) {
    const wallet = await withRequest(journey)
    await wallet.identify(journey.card)
    return wallet
  }

  async function withTokens(journey: Journey = {}) {
    const wallet = await withCode(journey)
    succeeded(await wallet.redeem(journey.redeem))
    await wallet.fetchNonce()
    return wallet
  }

  beforeAll(async () => {
    provider = await startProvider(server)
    await vi.waitFor(() => withRequest(), { timeout: 60_000, interval: 100 })
  })
  afterAll(() => provider?.close())

  return { server, issuer, newWallet, withRequest, withCode, withTokens }
}
