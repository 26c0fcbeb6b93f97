import { accountDeletion } from '@/lib/protocol/wallet-backend/calls'
import { cards } from '../cards/card'
import { ended, logEntries, newEntry } from '../log/log'
import { callAsDevice } from '../provider/call-provider'
import { instances, loadInstance } from '../provider/instance'
import { logAllGone } from '../pseudonyms/log-all-gone'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { allows } from './standing'

/** Deletes the PID, and with it the PIN and every other card, since their keys share one account at the signer. */
export async function deletePid(wallet: Wallet, passphrase?: string): Promise<void> {
  if (!(await allows(wallet, 'pid_deleted'))) throw new WalletError('not_activated')
  await wallet.confirmHolder(passphrase)
  const { vault } = wallet
  // Noted first: after an interruption the wallet cannot know whether the signer has acted.
  await vault.exclusive(async () => vault.write(instances.put({ ...(await loadInstance(wallet)), isDeleting: true })))
  await finishDeletion(wallet)
}

/** The signer's account first, and only then what is on the device. Safe to call again after any interruption. */
export function finishDeletion(wallet: Wallet): Promise<void> {
  const { vault } = wallet
  return vault.exclusive(async () => {
    const instance = await loadInstance(wallet)
    if (!instance.isDeleting) return
    await callAsDevice(wallet, accountDeletion, {})

    const deleted = (await cards.list(vault)).map(({ issuer, look }) =>
      newEntry(wallet, { type: 'deletion', card: look.name, party: { id: issuer, name: look.issuerName } }),
    )
    await vault.keepOnly(
      [logEntries.name],
      instances.put({ ...instance, pinSalt: undefined, isDeleting: undefined }),
      ...deleted.map((entry) => ended(entry, 'completed')),
      ...(await logAllGone(wallet)),
    )
  })
}
