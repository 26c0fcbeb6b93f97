import { withSameParty } from '../log/by-party'
import { listLog } from '../log/log'
import { listPseudonyms, type Pseudonym } from '../pseudonyms/pseudonym'
import type { Wallet } from '../wallet'
import { holdersIn } from './holders'

/** Those still in the wallet although their Relying Party has erased them. With `entryId`, only that entry's party's. */
export async function listErasedPseudonyms(wallet: Wallet, entryId?: string): Promise<Pseudonym[]> {
  const [log, held] = await Promise.all([listLog(wallet), listPseudonyms(wallet)])
  const holders = holdersIn(entryId ? withSameParty(log, entryId) : log)
  const erased = new Set(holders.flatMap(({ erasedPseudonyms }) => erasedPseudonyms))
  return held.filter(({ credentialId }) => erased.has(credentialId))
}
