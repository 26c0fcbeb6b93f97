import { z } from 'zod'
import { cards, updateCard } from '../cards/card'
import type { Wallet } from '../wallet'
import type { WalletError } from '../wallet-error'

/** What Tessera's issuer adds to a refusal. */
export const refusalDetailsSchema = z.object({ cause: z.string(), offer_url: z.string(), state: z.string() }).partial()

/** A refusal can tell how a card stands before the next look at the status list does. */
export async function learnFromRefusal(wallet: Wallet, cardId: string, error: WalletError): Promise<void> {
  const { cause, state } = refusalDetailsSchema.safeParse(error.cause).data ?? {}
  // A revoked card keeps its seed credential, with which it can ask for a newer one.
  const learnt =
    ((cause || state === 'revoked') && { revokedAt: wallet.now().toISOString() }) ||
    (state === 'suspended' && { isSuspended: true }) ||
    (error.code === 'seed_refused' && { seed: undefined })
  if (learnt) await updateCard(wallet.vault, cardId, (card) => [cards.put({ ...card, ...learnt })])
}
