import type { Localised } from '@/lib/wallet/cards/card-view'

/** Picks from another party's text: the reader's language, then text without one, then English, then any. */
export function localised(text: Localised | undefined, locale: string): string {
  const entries = Object.entries(text ?? {})
  const inLanguage = (wanted: string) => entries.find(([tag]) => tag.toLowerCase().split('-')[0] === wanted)?.[1]
  return text?.[locale] || inLanguage(locale) || inLanguage('') || inLanguage('en') || entries[0]?.[1] || ''
}
