import { removal } from '@/lib/protocol/wallet-backend/calls'
import { callAsDevice } from '../provider/call-provider'
import { eraseVault } from '../vault/vault-presence'
import type { Wallet } from '../wallet'
import { asWalletError, type WalletErrorCode } from '../wallet-error'

const NOTHING_TO_TELL: WalletErrorCode[] = ['not_activated', 'wallet_revoked', 'unknown_instance']

/** Tells the provider, then wipes the device, log included. If the provider cannot be told, nothing is wiped. */
export async function removeWallet(wallet: Wallet, passphrase?: string): Promise<void> {
  await wallet.confirmHolder(passphrase)
  await callAsDevice(wallet, removal, {}).catch((error) => {
    if (!NOTHING_TO_TELL.includes(asWalletError(error).code)) throw error
  })
  await eraseVault()
}
