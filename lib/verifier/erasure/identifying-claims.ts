import type { CredentialQuery, DcqlQuery } from '@/lib/protocol/dcql/query'
import { canIdentify } from '@/lib/protocol/erasure/identifying'
import { CARD_KINDS, type CardKind } from '@/lib/ui/erasure/erasure-view'
import type { RelyingParty } from '../relying-parties/relying-party'
import { type NamedClaim, type RegisteredCard, registeredCards } from './registered-cards'

/** What DCQL lets us put in one query. */
const [MAX_OPTIONS, MAX_CLAIMS] = [32, 128]

/** What stays when a person moves, and every card of the kind has. */
const ALWAYS: Record<CardKind, string[]> = {
  pid: ['given_name', 'family_name', 'birthdate'],
  library_card: ['member_name', 'member_number'],
  driving_licence: ['given_name', 'family_name', 'birth_date'],
  other: [],
}

/** One person's alone, among the cards of one issuer. */
export const NUMBERS: Record<CardKind, string[]> = {
  pid: ['personal_administrative_number', 'tax_id_code', 'document_number'],
  library_card: ['member_number'],
  driving_licence: ['document_number', 'administrative_number'],
  other: [],
}

/** So many optional claims are offered in every combination, which leaves room for the other options. */
const MAX_COMBINED = 4

const tellsNamesakesApart = (kind: CardKind, name: string): boolean =>
  NUMBERS[kind].includes(name) || (kind !== 'other' && /^(place_of_birth|birth_place)(\.|$)/.test(name))

/** With one of these sets, only what tells namesakes apart is worth adding. With less, many people may be meant. */
const ENOUGH: Record<CardKind, string[][]> = {
  pid: [['family_name', 'birthdate']],
  library_card: [['member_number']],
  driving_licence: [['document_number'], ['family_name', 'birth_date']],
  other: [],
}

export const areEnough = (kind: CardKind, names: string[]): boolean =>
  ENOUGH[kind].some((set) => set.every((name) => names.includes(name)))

/** `sets`: the names of the claims that a card may answer with, the best first. */
export type IdentifyingCard = Omit<RegisteredCard, 'uses'> & { claims: NamedClaim[]; sets: string[][] }

const namesOf = (claims: NamedClaim[]): string[] => claims.map(({ name }) => name)

const identify = (claims: NamedClaim[]): boolean => canIdentify(claims.map(({ path }) => path))

const distinct = <Item>(items: Item[], keyOf: (item: Item) => string): Item[] => [
  ...new Map(items.map((item) => [keyOf(item), item])).values(),
]

const subsetsOf = <Item>(items: Item[]): Item[][] =>
  items.reduce<Item[][]>((subsets, item) => subsets.flatMap((subset) => [[...subset, item], subset]), [[]])

function claimsToAsk({ uses, ...card }: RegisteredCard): IdentifyingCard {
  const lasting = (claims: NamedClaim[]) =>
    claims.filter(({ name }) => ALWAYS[card.kind].includes(name) || tellsNamesakesApart(card.kind, name))
  const suffice = (claims: NamedClaim[]) => areEnough(card.kind, namesOf(claims))
  const core = distinct(lasting(uses.flat()), ({ name }) => name)
  // The party can find a record only by claims that the use which made it has.
  const byUse = uses.map((claims) => (suffice(claims) ? lasting(claims) : claims))
  const needed = suffice(core) ? byUse.filter(identify) : byUse
  const claims = distinct([...core, ...needed.flat()], ({ name }) => name).slice(0, MAX_CLAIMS)

  // A card may lack a claim, as a PID may an address. Of a type that we do not know, it may lack any.
  const always = core.filter(({ name }) => ALWAYS[card.kind].includes(name))
  const optional = core.filter((claim) => !always.includes(claim))
  const combined = subsetsOf(optional.slice(0, MAX_COMBINED))
  const singly = (card.kind === 'other' ? claims : optional).map((claim) => [claim])
  const allButOne = claims.map((lacking) => claims.filter((claim) => claim !== lacking))
  const fewer = [core, always, ...combined, ...needed, ...singly, ...allButOne]
    .map((some) => claims.filter(({ name }) => namesOf([...always, ...some]).includes(name)))
    .filter(identify)
  const sets = distinct([claims, ...fewer].map(namesOf), JSON.stringify).slice(0, MAX_OPTIONS)
  return { ...card, claims, sets: sets.sort((a, b) => b.length - a.length) }
}

/** None only if all that the party has registered, taken together, identifies no one. */
export function identifyingCards(party: Pick<RelyingParty, 'intendedUses'>): IdentifyingCard[] {
  const cards = registeredCards(party)
    .map(claimsToAsk)
    .filter(({ claims }) => claims.length > 0)
  const byThemselves = cards.filter(({ claims }) => identify(claims))
  return byThemselves.length > 0 || !identify(cards.flatMap(({ claims }) => claims)) ? byThemselves : cards
}

function queryFor({ format, type, claims, sets }: IdentifyingCard, index: number): CredentialQuery {
  const idOf = (name: string): string => `claim_${namesOf(claims).indexOf(name)}`
  const hasChoice = sets.length > 1
  return {
    id: `card_${index}`,
    format,
    meta: format === 'mso_mdoc' ? { doctype_value: type } : { vct_values: [type] },
    claims: claims.map(({ name, path }) => (hasChoice ? { id: idOf(name), path } : { path })),
    ...(hasChoice && { claim_sets: sets.map((names) => names.map(idOf)) }),
  }
}

/** For each kind of card that the party may know people by, a query that one such card answers. */
export function identificationQueries(party: Pick<RelyingParty, 'intendedUses'>): Map<CardKind, DcqlQuery> {
  const cards = identifyingCards(party)
  const queries = new Map<CardKind, DcqlQuery>()
  for (const kind of CARD_KINDS) {
    const credentials = cards
      .filter((card) => card.kind === kind)
      .slice(0, MAX_OPTIONS)
      .map(queryFor)
    if (credentials.length === 0) continue
    queries.set(kind, { credentials, credential_sets: [{ options: credentials.map(({ id }) => [id]) }] })
  }
  return queries
}
