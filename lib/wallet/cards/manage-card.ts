import { replaceBatches } from '../issuance/batch-changes'
import type { CatalogueItem } from '../issuance/catalogue'
import { refusalDetailsSchema } from '../issuance/learn-from-refusal'
import { openOffer } from '../issuance/open-offer'
import { releaseUnusedKeys } from '../issuance/unused-keys'
import { ended, type LogEntry, logFailure, newEntry } from '../log/log'
import type { AskPin } from '../pin/pin-prompt'
import type { Wallet } from '../wallet'
import { asWalletError, WalletError } from '../wallet-error'
import { askIssuer, requireCard, signInAsHolder } from './ask-issuer'
import { type Card, cardState, cards, updateCard } from './card'

const entryFor = (wallet: Wallet, type: LogEntry['type'], { issuer, look }: Card): LogEntry =>
  newEntry(wallet, { type, card: look.name, party: { id: issuer, name: look.issuerName } })

/** For attestations. A holder lifts only their own suspension. */
export async function setSuspended(wallet: Wallet, cardId: string, suspended: boolean, askPin: AskPin): Promise<void> {
  const card = await requireCard(wallet, cardId)
  const entry = entryFor(wallet, suspended ? 'suspension' : 'resumption', card)
  try {
    const { suspended_by } = await askIssuer(wallet, card, suspended ? 'suspend' : 'resume', askPin)
    await updateCard(wallet.vault, cardId, (current) => {
      const changed = { ...current, isSuspended: suspended_by.length > 0 }
      return [cards.put({ ...changed, toldState: cardState(changed, wallet.now()) })]
    })
    if (!suspended && suspended_by.length > 0)
      throw new WalletError('suspended_by_issuer', undefined, { party: 'issuer' })
    await wallet.vault.write(ended(entry, 'completed'))
  } catch (error) {
    throw await logFailure(wallet, entry, error)
  }
}

/**
 * For attestations, in any state. With `askPin` the issuer is asked to revoke it first, and if that fails the card stays.
 * A PID goes by `deletePid`, since its keys and the PIN go with it.
 */
export async function deleteCard(wallet: Wallet, cardId: string, askPin?: AskPin): Promise<void> {
  const card = await requireCard(wallet, cardId)
  if (card.isPid) throw new WalletError('unexpected', 'A PID is deleted by its own flow.')
  const entry = entryFor(wallet, 'deletion', card)
  try {
    if (askPin) {
      await askIssuer(wallet, card, 'revoke', askPin).catch((error) => {
        // It has ended already.
        if (asWalletError(error).code !== 'seed_refused') throw error
      })
    }
    await updateCard(wallet.vault, cardId, ({ holdings }) => [
      cards.delete(cardId),
      ...replaceBatches(holdings, []),
      ended(entry, 'completed'),
    ])
  } catch (error) {
    throw await logFailure(wallet, entry, error)
  }
  await releaseUnusedKeys(wallet)
}

/** Asks the issuer of a revoked card whether it was replaced. Adding the result takes the old card's place. */
export async function findUpdate(wallet: Wallet, cardId: string, askPin: AskPin): Promise<CatalogueItem> {
  const card = await requireCard(wallet, cardId)
  const refusal = await signInAsHolder(wallet, card, askPin).then(() => undefined, asWalletError)
  if (refusal && refusal.code !== 'seed_refused') throw refusal
  const link = refusalDetailsSchema.safeParse(refusal?.cause).data?.offer_url
  if (!link) throw new WalletError('no_update', refusal?.message, { party: 'issuer' })
  return { ...(await openOffer(wallet, link)), replacesCardId: cardId }
}
