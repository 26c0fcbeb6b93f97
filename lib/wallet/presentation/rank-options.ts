import type { Part, Share } from './request-view'
import { hasPseudonym } from './selection'

/** Sorts by the first number in which two ranks differ, lowest first. Equals keep their order. */
function sortedBy<T>(items: T[], rankOf: (item: T) => number[]): T[] {
  return items
    .map((item) => ({ item, rank: rankOf(item) }))
    .sort((a, b) => a.rank.map((value, index) => value - (b.rank[index] ?? 0)).find(Boolean) ?? 0)
    .map(({ item }) => item)
}

/** Lower is better: what signs, is valid, was registered, tells least, cannot be linked and needs no refill, in that order. */
function rankOf(shares: Share[], isUnregistered = false, withPseudonym = false): number[] {
  const attributes = shares.flatMap((share) => share.attributes)
  const yesOrNo = attributes.filter(({ value }) => typeof value === 'boolean')
  return [
    -new Set(shares.flatMap(({ canSign }) => canSign)).size,
    Number(shares.some(({ state }) => state !== 'valid')),
    Number(isUnregistered),
    // A pseudonym counts as a value: unlike a yes or no, it lets the verifier recognise the person.
    attributes.length - yesOrNo.length + Number(withPseudonym),
    yesOrNo.length,
    Number(shares.some(({ isLinkable }) => isLinkable)),
    shares.length,
    Number(shares.some(({ supply }) => supply !== 'ready')),
  ]
}

/** Each card once, best first, and the newest among equals. */
export function rankShares(shares: Share[]): Share[] {
  const ranked = sortedBy(shares, (share) => [...rankOf([share]), -Date.parse(share.addedAt)])
  return ranked.filter((share) => ranked.find(({ cardId }) => cardId === share.cardId) === share)
}

/** The same for one card's claims in any format, where their paths differ and their names do not. */
function likenessOf({ cardId, attributes }: Share): string {
  const names = attributes.map(({ path, label, value }) =>
    JSON.stringify(Object.keys(label).length > 0 ? label : typeof value === 'boolean' ? path.at(-1) : value),
  )
  return [cardId, ...names.sort()].join()
}

/** All that an option lets a person do, as texts that can be compared. */
function offersOf(option: Part[]): Set<string> {
  const offers = option.flatMap(({ multiple, shares }) =>
    shares.flatMap((share) => {
      const qualities = ['shown', share.state === 'valid' && 'valid', multiple && 'multiple', ...share.canSign]
      return qualities.flatMap((quality) => (quality === false ? [] : `${quality} ${likenessOf(share)}`))
    }),
  )
  return new Set(hasPseudonym(option) ? [...offers, 'pseudonym'] : offers)
}

/** Best first, and without those that offer a person nothing but another format of the same cards. */
export function rankOptions(options: Part[][], unregisteredIds: Set<string>): Part[][] {
  const ranked = sortedBy(options, (option) =>
    rankOf(
      option.flatMap(({ shares }) => shares.slice(0, 1)),
      option.some(({ queryId }) => unregisteredIds.has(queryId)),
      hasPseudonym(option),
    ),
  ).map((option) => ({ option, offers: offersOf(option) }))

  type Ranked = (typeof ranked)[number]
  const covers = (a: Ranked, b: Ranked) =>
    a.option.length === b.option.length && [...b.offers].every((offer) => a.offers.has(offer))
  return ranked
    .filter((own, at) => !ranked.some((other, index) => covers(other, own) && (index < at || !covers(own, other))))
    .map(({ option }) => option)
}
