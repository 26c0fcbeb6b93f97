import { release } from '@/lib/protocol/wallet-backend/calls'
import { ended, type LogEntry, listLog, logEntries, logFailure } from '../log/log'
import type { AskPin } from '../pin/pin-prompt'
import { pinAccess } from '../provider/pin-access'
import type { Wallet } from '../wallet'
import { asWalletError } from '../wallet-error'
import {
  deletionEntry,
  isSameScope,
  listPseudonyms,
  type Pseudonym,
  pseudonyms,
  requirePseudonym,
  type Scope,
  tidyAlias,
  updatePseudonym,
} from './pseudonym'

export type PartyPseudonyms = Scope & { partyName: string; held: Pseudonym[] }

/** By Relying Party, under the name that it last had. */
export async function pseudonymsByParty(wallet: Wallet): Promise<PartyPseudonyms[]> {
  const all = await listPseudonyms(wallet)
  return all
    .filter((own) => all.find((other) => isSameScope(own, other)) === own)
    .map(({ rpId, partyId, partyName }) => ({
      rpId,
      partyId,
      partyName,
      held: all.filter((other) => isSameScope(other, { rpId, partyId })),
    }))
    .sort((a, b) => a.partyName.localeCompare(b.partyName))
}

/** Newest first, attempts that came to nothing too. */
export const usesOf = async (wallet: Wallet, { credentialId }: Pseudonym): Promise<LogEntry[]> =>
  (await listLog(wallet)).filter(({ pseudonym }) => pseudonym?.id === credentialId)

/** A blank alias removes it. */
export const renamePseudonym = (wallet: Wallet, id: string, alias: string): Promise<void> =>
  updatePseudonym(wallet, id, () => ({ alias: tidyAlias(alias) }))

/** Destroys the key at the signer, and only then forgets it. Safe to call again after any interruption. */
export async function deletePseudonym(wallet: Wallet, id: string, askPin: AskPin): Promise<void> {
  const pseudonym = await requirePseudonym(wallet, id)
  const entry = deletionEntry(wallet, pseudonym)
  const setState = (state: Pseudonym['state']) => updatePseudonym(wallet, id, () => ({ state }))
  // After a wrong PIN the signer is known to have done nothing.
  const access = pinAccess(wallet, async (prompt) => {
    if (prompt.wasWrong) await setState(pseudonym.state)
    return askPin(prompt)
  })
  try {
    await wallet.vault.write(logEntries.put(entry))
    await access.withPin(release, async () => {
      // Noted first: after a lost answer the wallet cannot know whether the key still exists.
      await setState('deleting')
      return { handles: [pseudonym.handle] }
    })
    await wallet.vault.exclusive(() => wallet.vault.write(pseudonyms.delete(id), ended(entry, 'completed')))
  } catch (error) {
    if (asWalletError(error).code === 'pin_locked') await setState(pseudonym.state)
    throw await logFailure(wallet, entry, error)
  }
}
