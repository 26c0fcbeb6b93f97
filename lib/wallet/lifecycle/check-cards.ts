import { cardState, cards } from '../cards/card'
import { fetchTrustAnchors } from '../trust-anchors'
import { unattended, type Wallet } from '../wallet'
import { checked, isCheckDue } from './check-schedule'
import { statusReaderFor } from './read-status'

/**
 * Looks for revoked and suspended cards in their issuers' whole lists, if that is due. It never fails for the network's
 * sake, but returns false if a list that it wanted could not be read.
 */
export async function checkCards(wallet: Wallet, { force } = { force: false }): Promise<boolean> {
  const { vault } = wallet
  const now = wallet.now()
  const held = (await cards.list(vault)).filter((card) => !['revoked', 'expired'].includes(cardState(card, now)))
  if (held.length === 0 || (!force && !(await isCheckDue(wallet)))) return true

  const read = statusReaderFor(force ? wallet : unattended(wallet), () => fetchTrustAnchors(wallet, 'issuers'))
  const statuses = await Promise.all(
    held.map(({ holdings: [first] }) =>
      first?.status ? read(first.status, first.format).catch(() => undefined) : 'valid',
    ),
  )

  await vault.exclusive(async () => {
    const changes = (await cards.list(vault)).flatMap((card) => {
      const index = held.findIndex(({ id }) => id === card.id)
      const status = statuses[index]
      // What the holder did meanwhile is newer than the list.
      if (!status || card.isSuspended !== held[index]?.isSuspended) return []
      return cards.put(
        status === 'revoked'
          ? { ...card, revokedAt: now.toISOString() }
          : { ...card, isSuspended: status === 'suspended' },
      )
    })
    await vault.write(...changes, checked(now, { wholly: !statuses.includes(undefined) }))
  })
  return !statuses.includes(undefined)
}
