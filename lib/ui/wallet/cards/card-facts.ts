import type { CardView } from '@/lib/wallet/cards/card-view'
import { claimName } from '../attributes/claim-path'

const WHOLE_NAMES = ['name', 'full_name', 'holder_name', 'member_name']

function textOf(card: CardView, name: string): string | undefined {
  const value = card.attributes.find(({ path }) => claimName(path) === name)?.value
  return typeof value === 'string' ? value : undefined
}

/** Some people have one name only, and some cards hold the whole name in one claim. */
export function holderName(card: CardView): string {
  const parts = [textOf(card, 'given_name'), textOf(card, 'family_name')].filter(Boolean).join(' ')
  return parts || (WHOLE_NAMES.map((name) => textOf(card, name)).find(Boolean) ?? '')
}

/** How often the card can be shown, whichever format a service asks for. */
export function copiesLeft(card: CardView): number {
  return card.formats.length > 0 ? Math.min(...card.formats.map((format) => format.copiesLeft)) : 0
}
