import type { WalletSettings } from '../settings'
import { openVault } from '../vault/browser-vault'
import { readHeader } from '../vault/storage'
import { environment, type Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { openWithPasskey } from './passkey-protection'

async function passUnlockMethod(passphrase = ''): Promise<{ vaultId: string; key: CryptoKey }> {
  const header = await readHeader()
  if (!header) throw new WalletError('wallet_locked', 'There is no wallet in this browser.')
  const key =
    header.method === 'passphrase'
      ? await (await import('./passphrase-protection')).openWithPassphrase(header, passphrase)
      : await openWithPasskey(header)
  return { vaultId: header.vaultId, key }
}

export async function confirmHolder(passphrase?: string): Promise<void> {
  await passUnlockMethod(passphrase)
}

/** Needs no connection. */
export async function unlockWallet(settings: WalletSettings, passphrase?: string): Promise<Wallet> {
  const { vaultId, key } = await passUnlockMethod(passphrase)
  return { ...environment(settings), vault: openVault(vaultId, key), confirmHolder }
}
