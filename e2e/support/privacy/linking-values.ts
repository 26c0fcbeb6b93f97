import { type Leaf, leavesIn, leavesOf } from './leaves'
import type { Person, Receipt } from './recording'

/** `between` names what the value links. */
export type Link = { person: string; value: string; at: string; between: string[] }

type Sighting = { leaf: Leaf; contexts: Set<string>; isDisclosed: boolean }

/** From this length on a value means the same wherever it stands. A shorter one does only in the same field. */
const TELLING_LENGTH = 8

/** Small numbers that are drawn at random or measured, of which two are often equal by chance. */
const CHANCE_FIELD = /\.(digestID|idx|content-length)$/
/** Such a field links when it never changes over at least this many contexts. */
const BEYOND_CHANCE = 4

/** What a leaf is compared by. Every run of eight bytes counts, so that a fixed part cannot hide in a random value. */
function* marksOf({ path, value, opaque }: Leaf): Generator<string> {
  yield typeof value === 'string' && value.length >= TELLING_LENGTH ? value : `${path}=${value}`
  for (let end = TELLING_LENGTH; opaque && end <= opaque.length; end++) {
    yield `bytes ${opaque.toString('latin1', end - TELLING_LENGTH, end)}`
  }
}

function entryOf<K, V>(map: Map<K, V>, key: K, create: () => V): V {
  if (!map.has(key)) map.set(key, create())
  return map.get(key) as V
}

function sightingsIn(receipts: Receipt[], contextOf: (receipt: Receipt) => string): Map<string, Sighting> {
  const sightings = new Map<string, Sighting>()
  for (const receipt of receipts) {
    const disclosed = new Set(receipt.step.disclosed?.flatMap(partsOf))
    const context = contextOf(receipt)
    for (const leaf of leavesIn(receipt)) {
      for (const mark of marksOf(leaf)) {
        const sighting = entryOf(sightings, mark, () => ({ leaf, contexts: new Set<string>(), isDisclosed: true }))
        sighting.contexts.add(context)
        sighting.isDisclosed &&= disclosed.has(leaf.value)
      }
    }
  }
  return sightings
}

/** A claim's value, and the parts into which decoding takes it. */
const partsOf = (claim: string) => [...leavesOf(claim)].map(({ value }) => value)

function isChance({ leaf, contexts }: Sighting, all: Map<string, Sighting>): boolean {
  if (!CHANCE_FIELD.test(leaf.path)) return false
  const inField = [...all.values()].filter((other) => other.leaf.path === leaf.path)
  return contexts.size < BEYOND_CHANCE || inField.some((other) => [...other.contexts].some((c) => !contexts.has(c)))
}

/**
 * The values that one person shows in two contexts, unless everyone with the same device shows them. That is stricter
 * than "no one else does": a value that splits the crowd in two is found as well.
 */
export function linkingValues(receipts: Receipt[], contextOf: (receipt: Receipt) => string): Link[] {
  const byPerson = new Map<Person, Receipt[]>()
  for (const receipt of receipts) entryOf(byPerson, receipt.step.person, () => []).push(receipt)
  const crowd = [...byPerson].map(([person, own]) => ({ ...person, sightings: sightingsIn(own, contextOf) }))

  return crowd.flatMap(({ name, device, sightings }) => {
    const peers = crowd.filter((other) => other.device === device)
    if (peers.length < 2) throw new Error(`${name} has no one to be compared with.`)
    const links = new Map<Leaf, Link>()
    for (const [mark, sighting] of sightings) {
      const { leaf, contexts, isDisclosed } = sighting
      if (contexts.size < 2 || isDisclosed || peers.every((peer) => peer.sightings.has(mark))) continue
      if (isChance(sighting, sightings)) continue
      links.set(leaf, { person: name, value: String(leaf.value).slice(0, 100), at: leaf.path, between: [...contexts] })
    }
    return [...new Map([...links.values()].map((link) => [`${link.at} ${link.value}`, link])).values()]
  })
}
