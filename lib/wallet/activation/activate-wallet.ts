import type { WalletSettings } from '../settings'
import { protectWithPasskey } from '../unlock/passkey-protection'
import { createVault } from '../vault/browser-vault'
import { type KeyProtection, readHeader } from '../vault/storage'
import { environment, type Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { registerInstance, type SetUpUnlock } from './register-instance'

type SetUp = SetUpUnlock<{ protection: KeyProtection; key: CryptoKey }>

const withPasskey: SetUp = async (challenge) => {
  const { protection, key, registration } = await protectWithPasskey(challenge)
  return { protection, key, request: { unlock_method: protection.method, registration } }
}

const withPassphrase =
  (passphrase: string): SetUp =>
  async () => {
    const { protectWithPassphrase } = await import('../unlock/passphrase-protection')
    return { ...(await protectWithPassphrase(passphrase)), request: { unlock_method: 'passphrase' } }
  }

/** Nothing is stored until the provider has agreed, so a failure at any step leaves no wallet behind. */
export async function activateWallet(
  settings: WalletSettings,
  choice: { pin: string; passphrase?: string },
): Promise<Wallet> {
  if (await readHeader()) throw new WalletError('already_activated')
  const env = environment(settings)
  const setUp = choice.passphrase === undefined ? withPasskey : withPassphrase(choice.passphrase)
  const { unlock, records } = await registerInstance(env, choice.pin, setUp)
  return { ...env, vault: await createVault(unlock.protection, unlock.key, records) }
}
