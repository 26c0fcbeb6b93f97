import { z } from 'zod'
import { HOUR } from '@/lib/formats/time'
import { cardState, cards } from '../cards/card'
import { fetchTrustAnchors } from '../trust-anchors'
import { collection } from '../vault/vault'
import type { Wallet } from '../wallet'
import { statusReaderFor } from './read-status'

const CHECK_EVERY = 6 * HOUR

const checks = collection('status-checks', z.object({ id: z.literal('cards'), checkedAt: z.number() }))

/**
 * Looks for revoked and suspended cards in their issuers' whole lists, unless that was done within hours. Call it when
 * no request is open, or an issuer could tell when a presentation is made. It never fails for the network's sake, but
 * returns false if a list that it wanted could not be read.
 */
export async function checkCards(wallet: Wallet, { force } = { force: false }): Promise<boolean> {
  const { vault } = wallet
  const now = wallet.now()
  const held = (await cards.list(vault)).filter((card) => !['revoked', 'expired'].includes(cardState(card, now)))
  const last = (await checks.get(vault, 'cards'))?.checkedAt ?? 0
  if (held.length === 0 || (!force && now.getTime() - last < CHECK_EVERY * 1000)) return true

  const read = statusReaderFor(wallet, () => fetchTrustAnchors(wallet, 'issuers'))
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
    await vault.write(
      ...changes,
      ...(statuses.includes(undefined) ? [] : [checks.put({ id: 'cards', checkedAt: now.getTime() })]),
    )
  })
  return !statuses.includes(undefined)
}
