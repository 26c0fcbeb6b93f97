/** Without case and accents, so that "muller" finds "Müller". */
export const searchable = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()

/** The items whose `searchable` text has every word of the query, in any order. */
export function search<Item>(index: { item: Item; text: string }[], query: string): Item[] {
  const words = searchable(query).split(/\s+/).filter(Boolean)
  return index.filter(({ text }) => words.every((word) => text.includes(word))).map(({ item }) => item)
}
