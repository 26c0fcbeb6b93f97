import { authorizationResponseIn } from '@/lib/wallet/issuance/start-issuance'
import type { Wallet } from '@/lib/wallet/wallet'
import type { Route } from '../navigation/route'

/** Where an issuer that asked for the PID sends the person on. Going there by address would lock the wallet. */
export function ownCallback(wallet: Wallet, redirectUri: string | undefined): Route | undefined {
  const response = authorizationResponseIn(wallet, redirectUri)
  return response && { name: 'callback', query: `?${response}`, afterRequest: true }
}
