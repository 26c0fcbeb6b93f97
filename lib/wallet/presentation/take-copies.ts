import { attributesOf } from '../cards/attributes'
import { type Card, type Copy, cards, copies, type Holding, usableCopies } from '../cards/card'
import type { Change } from '../vault/vault'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import type { Share } from './request-view'
import { maySignTransactions } from './transactions'

export type PickedCopy = { share: Share; copy: Copy }

async function holdingOf({ vault }: Wallet, share: Share): Promise<{ card: Card; holding: Holding }> {
  const card = await cards.get(vault, share.cardId)
  const holding = card?.holdings.find(({ configurationId }) => configurationId === share.configurationId)
  if (!card || !holding) throw new WalletError('card_changed', 'The card is no longer in this wallet.')
  return { card, holding }
}

/** The first format that has fewer copies than these shares need. */
export async function findShortage(
  wallet: Wallet,
  shares: Share[],
): Promise<{ card: Card; holding: Holding } | undefined> {
  for (const share of shares) {
    const found = await holdingOf(wallet, share)
    const needed = shares.filter(
      ({ cardId, configurationId }) => cardId === share.cardId && configurationId === share.configurationId,
    )
    const count = found.holding.isLinkable ? 1 : needed.length
    if (usableCopies(found.card, found.holding, wallet.now()) < count) return found
  }
  return undefined
}

/** A different unused copy for each share, holding the very values that the person saw. A linkable card has but one. */
export function pickCopies(wallet: Wallet, shares: Share[]): Promise<PickedCopy[]> {
  return wallet.vault.exclusive(async () => {
    const picks: PickedCopy[] = []
    for (const share of shares) {
      const { card, holding } = await holdingOf(wallet, share)
      const values = (attributes: Share['attributes']) =>
        JSON.stringify(attributes.map(({ path, value }) => [path, value]))
      if (values(attributesOf(holding, share.paths)) !== values(share.attributes)) throw new WalletError('card_changed')
      if (holding.isLinkable && !share.isLinkable) throw new WalletError('card_changed')
      if (share.canSign.length > 0 && !maySignTransactions(card, holding)) throw new WalletError('card_changed')

      const id = holding.copyIds.find((unused) => holding.isLinkable || !picks.some(({ copy }) => copy.id === unused))
      const copy = id && (await copies.get(wallet.vault, id))
      if (!copy) throw new WalletError('no_copies_left')
      picks.push({ share, copy })
    }
    return picks
  })
}

/** Removes the single-use copies before anything is sent. False, and nothing is removed, if another tab took one first. */
export function takeCopies(
  { vault }: Wallet,
  picks: PickedCopy[],
  alongside: () => Promise<Change[]>,
): Promise<boolean> {
  const taken = picks.map(({ copy }) => copy.id)
  return vault.exclusive(async () => {
    const affected = (await cards.list(vault)).filter(({ id }) => picks.some(({ share }) => share.cardId === id))
    const unused = affected.flatMap(({ holdings }) => holdings.flatMap(({ copyIds }) => copyIds))
    if (!taken.every((id) => unused.includes(id))) return false

    const kept = affected.flatMap(({ holdings }) =>
      holdings.flatMap(({ isLinkable, copyIds }) => (isLinkable ? copyIds : [])),
    )
    const spent = taken.filter((id) => !kept.includes(id))
    const without = (holding: Holding) => ({ ...holding, copyIds: holding.copyIds.filter((id) => !spent.includes(id)) })
    await vault.write(
      ...affected.map((card) => cards.put({ ...card, holdings: card.holdings.map(without) })),
      ...spent.map(copies.delete),
      ...(await alongside()),
    )
    return true
  })
}
