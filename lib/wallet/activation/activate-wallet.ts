import type { AccountGrant } from '@/lib/protocol/wallet-backend/calls'
import { allows } from '../lifecycle/standing'
import { listLog, logEntries } from '../log/log'
import type { WalletSettings } from '../settings'
import { protectWithPasskey } from '../unlock/passkey-protection'
import { confirmHolder } from '../unlock/unlock-wallet'
import { createVault } from '../vault/browser-vault'
import { type KeyProtection, readHeader } from '../vault/storage'
import { environment, type Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { forgetAccountGrant } from './account-link'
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

export type ActivationChoice = { grant: AccountGrant; pin: string; passphrase?: string }

/**
 * Nothing is stored until the provider has agreed, so a failure at any step leaves no wallet behind. `revoked` is the
 * unlocked wallet that is back in the state Installed, if there is one: its log moves into the new vault.
 */
export async function activateWallet(
  settings: WalletSettings,
  choice: ActivationChoice,
  revoked?: Wallet,
): Promise<Wallet> {
  const header = await readHeader()
  if (header && !revoked) throw new WalletError('already_activated')
  if (revoked && !(await allows(revoked, 'activated'))) throw new WalletError('already_activated')
  const log = revoked ? (await listLog(revoked)).map(logEntries.put) : []

  const env = environment(settings)
  const setUp = choice.passphrase === undefined ? withPasskey : withPassphrase(choice.passphrase)
  const { unlock, records } = await registerInstance(env, choice, setUp)
  const vault = await createVault(unlock.protection, unlock.key, [...log, ...records], header?.vaultId)
  forgetAccountGrant()
  return { ...env, vault, confirmHolder }
}
