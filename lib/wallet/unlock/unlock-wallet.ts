import type { WalletSettings } from '../settings'
import { openVault } from '../vault/browser-vault'
import { readHeader } from '../vault/storage'
import { environment, type Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { openWithPasskey } from './passkey-protection'

/** Needs no connection. */
export async function unlockWallet(settings: WalletSettings, passphrase = ''): Promise<Wallet> {
  const header = await readHeader()
  if (!header) throw new WalletError('wallet_locked', 'There is no wallet in this browser.')
  const key =
    header.method === 'passphrase'
      ? await (await import('./passphrase-protection')).openWithPassphrase(header, passphrase)
      : await openWithPasskey(header)
  return { ...environment(settings), vault: openVault(header.vaultId, key) }
}
