import { z } from 'zod'
import { isPidType } from '@/lib/protocol/openid4vci/pid'
import { type Card, cards, localisedSchema } from '../cards/card'
import { type Change, collection } from '../vault/vault'
import type { Wallet } from '../wallet'

/** A card in one format, less its keys and values. */
export const formerCardSchema = z.object({
  type: z.string(),
  format: z.string(),
  /** Where it can be had: for a card of this wallet, the issuer's identifier. */
  issuer: z.string(),
  issuerName: localisedSchema,
  name: localisedSchema.optional(),
  configurationId: z.string().optional(),
})

export type FormerCard = z.infer<typeof formerCardSchema>

const lists = collection('former-cards', z.object({ id: z.enum(['list', 'wiped']), cards: z.array(formerCardSchema) }))

const MAX_FORMER_CARDS = 200

export const describeCard = ({ issuer, look, holdings }: Card): FormerCard[] =>
  holdings.map(({ type, format, configurationId }) => ({
    type,
    format,
    issuer,
    issuerName: look.issuerName,
    name: look.name,
    configurationId,
  }))

/** A person has one PID, whatever its format and issuer. */
const keyOf = ({ type, issuer }: FormerCard): string => (isPidType(type) ? 'pid' : `${issuer} ${type}`)

async function notHeld({ vault }: Wallet, former: FormerCard[]): Promise<FormerCard[]> {
  const held = new Set((await cards.list(vault)).flatMap(describeCard).map(keyOf))
  return [...new Map(former.map((card) => [keyOf(card), card]))]
    .filter(([key]) => !held.has(key))
    .map(([, card]) => card)
}

/** The cards of an imported wallet that this one does not hold. */
export async function listFormerCards(wallet: Wallet): Promise<FormerCard[]> {
  const list = await lists.get(wallet.vault, 'list')
  return list ? notHeld(wallet, list.cards) : []
}

export async function withFormerCards(wallet: Wallet, more: FormerCard[]): Promise<Change> {
  const all = await notHeld(wallet, [...(await listFormerCards(wallet)), ...more])
  return lists.put({ id: 'list', cards: all.slice(0, MAX_FORMER_CARDS) })
}

/** For a wipe to keep, so that a revoked wallet's export still says which cards to fetch again. */
export async function noteWipedCards({ vault }: Wallet): Promise<Change[]> {
  const held = (await cards.list(vault)).flatMap(describeCard)
  return held.length > 0 ? [lists.put({ id: 'wiped', cards: held })] : []
}

export const listWipedCards = async (wallet: Wallet): Promise<FormerCard[]> =>
  notHeld(wallet, (await lists.get(wallet.vault, 'wiped'))?.cards ?? [])

export const forgetFormerCards = ({ vault }: Wallet): Promise<void> => vault.write(lists.delete('list'))
