import { type Card, canRefill, cards, type Holding, runsLow, updateCard } from '../cards/card'
import { ended, logFailure, newEntry } from '../log/log'
import type { AskPin } from '../pin/pin-prompt'
import { type PinAccess, pinAccess, sessionOnly } from '../provider/pin-access'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { countCopies, replaceBatches } from './batch-changes'
import { fetchBatches } from './fetch-batches'
import { connectToIssuer } from './issuer-connection'
import { learnFromRefusal } from './learn-from-refusal'
import { redeemSeed } from './request-token'
import { releaseUnusedKeys } from './unused-keys'

/** Replaces the batches of some of a card's formats, using the seed credential and no ID card. */
export async function refill(wallet: Wallet, card: Card, holdings: Holding[], access: PinAccess): Promise<void> {
  const { issuer, look } = card
  const entry = newEntry(wallet, { type: 'refill', card: look.name, party: { id: issuer, name: look.issuerName } })
  try {
    if (!card.seed || !canRefill(card, wallet.now()))
      throw new WalletError('no_copies_left', 'The card cannot be refilled.')
    const connection = await connectToIssuer(wallet, issuer, access, { server: card.server })
    const { token, seed } = await redeemSeed(connection, card.seed)
    if (seed !== card.seed) await updateCard(wallet.vault, card.id, (current) => [cards.put({ ...current, seed })])

    const { batches } = await fetchBatches(connection, {
      token,
      configurationIds: holdings.map(({ configurationId }) => configurationId),
    })
    if (batches.length === 0)
      throw new WalletError('issuance_deferred', 'The issuer has no copies yet.', { party: 'issuer' })
    const replacement = (old: Holding) =>
      batches.find(({ holding }) => holding.configurationId === old.configurationId)?.holding
    await updateCard(wallet.vault, card.id, (current) => [
      ...replaceBatches(current.holdings.filter(replacement), batches),
      cards.put({ ...current, holdings: current.holdings.map((old) => replacement(old) ?? old) }),
      ended({ ...entry, copies: countCopies(batches) }, 'completed'),
    ])
  } catch (cause) {
    const error = await logFailure(wallet, entry, cause)
    await learnFromRefusal(wallet, card.id, error)
    throw error
  }
  await releaseUnusedKeys(wallet)
}

export async function refillCard(wallet: Wallet, cardId: string, askPin: AskPin): Promise<void> {
  const card = await cards.get(wallet.vault, cardId)
  if (!card) throw new WalletError('no_matching_card', 'The card is no longer in this wallet.')
  await refill(wallet, card, card.holdings, pinAccess(wallet, askPin))
}

/** Refills what runs low on the strength of the PIN just entered. A failure is logged, and tried again next time. */
export async function topUpCards(wallet: Wallet): Promise<void> {
  const now = wallet.now()
  for (const card of await cards.list(wallet.vault).catch(() => [])) {
    const low = card.holdings.filter((holding) => runsLow(card, holding, now))
    if (low.length > 0 && canRefill(card, now))
      await refill(wallet, card, low, sessionOnly(wallet)).catch(() => undefined)
  }
}
