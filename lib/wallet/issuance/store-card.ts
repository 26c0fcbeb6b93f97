import { randomToken } from '@/lib/formats/bytes'
import { type Card, cardState, cards } from '../cards/card'
import { ended, type LogEntry } from '../log/log'
import { WalletError } from '../wallet-error'
import type { Batch } from './accept-batch'
import { countCopies, replaceBatches } from './batch-changes'
import type { IssuerConnection } from './issuer-connection'
import { type PendingIssuance, pendingIssuances } from './pending-issuance'

export function storeCard(
  { wallet, metadata }: IssuerConnection,
  pending: PendingIssuance,
  batches: Batch[],
  entry: LogEntry,
): Promise<Card> {
  const { vault } = wallet
  const { issuer, server, look, isPid, seed, replacesCardId } = pending
  const added: Card = {
    id: randomToken(16),
    issuer,
    server,
    look,
    isPid,
    seed,
    takesRequests: metadata.holder_request_endpoint !== undefined,
    holdings: batches.map(({ holding }) => holding),
    addedAt: wallet.now().toISOString(),
  }
  const card = { ...added, toldState: cardState(added, wallet.now()) }

  return vault.exclusive(async () => {
    // Another tab may have finished this, or the wallet been wiped.
    if (!(await pendingIssuances.get(vault, pending.id))) throw new WalletError('issuance_not_found')
    // A wallet is one person's, so a new PID takes the place of the one from the same issuer.
    const replaced = (await cards.list(vault)).filter(
      (old) => old.issuer === issuer && (old.id === replacesCardId || (isPid && old.isPid)),
    )
    await vault.write(
      ...replaced.map(({ id }) => cards.delete(id)),
      ...replaceBatches(
        replaced.flatMap((old) => old.holdings),
        batches,
      ),
      cards.put(card),
      pendingIssuances.delete(pending.id),
      ended({ ...entry, copies: countCopies(batches) }, 'completed'),
    )
    return card
  })
}
