import { type ClaimPath, CREDENTIAL_FORMATS, type CredentialFormat } from '@/lib/formats/credential'
import { CATALOGUE } from '@/lib/protocol/credential-catalogue'
import { narrowsDown } from '@/lib/protocol/erasure/identifying'
import { covers, type RegisteredCredentials, typesIn } from '@/lib/protocol/registration/registered-claims'
import { CARD_KINDS, type CardKind } from '@/lib/ui/erasure/erasure-view'
import type { RelyingParty } from '../relying-parties/relying-party'

export type NamedClaim = { name: string; path: ClaimPath }

/** A credential type in one format, with the claims about a person that each intended use may ask of it. */
export type RegisteredCard = { kind: CardKind; format: CredentialFormat; type: string; uses: NamedClaim[][] }

/** What is asked of a party that may ask for anything. */
const USUAL = [
  'given_name',
  'family_name',
  'birthdate',
  'birth_date',
  'place_of_birth',
  'document_number',
  'member_name',
  'member_number',
]

const entryOf = (format: CredentialFormat, type: string) => CATALOGUE.find(({ types }) => types[format] === type)

export const kindOf = ({ format, type }: Pick<RegisteredCard, 'format' | 'type'>): CardKind =>
  CARD_KINDS.find((kind) => kind === entryOf(format, type)?.id) ?? 'other'

const catalogued = (format: CredentialFormat, type: string): NamedClaim[] =>
  (entryOf(format, type)?.claims ?? []).map(({ name, paths }) => ({ name, path: paths[format] ?? [] }))

const ANYTHING: RegisteredCredentials = CATALOGUE.flatMap(({ types }) =>
  (Object.entries(types) as [CredentialFormat, string][]).map(([format, type]) => ({
    format,
    meta: { doctype_value: type, vct_values: [type] },
    claim: catalogued(format, type).filter(({ name }) => USUAL.includes(name)),
  })),
)

/** Under the catalogue's names where it has them, and otherwise under the steps of their path. */
function claimsAt(paths: ClaimPath[], format: CredentialFormat, type: string): NamedClaim[] {
  const known = catalogued(format, type).filter((claim) => paths.some((path) => covers(path, claim.path)))
  const isMdoc = format === 'mso_mdoc'
  const others = paths
    .filter((path) => !known.some((claim) => covers(path, claim.path)))
    .filter((path) => !isMdoc || (path.length === 2 && path.every((step) => typeof step === 'string')))
    .map((path) => ({
      name: path
        .slice(isMdoc ? 1 : 0)
        .filter((step) => step !== null)
        .join('.'),
      path,
    }))
  return [...known, ...others].filter(({ name, path }) => name !== '' && narrowsDown(path))
}

export function registeredCards({ intendedUses }: Pick<RelyingParty, 'intendedUses'>): RegisteredCard[] {
  const cards = new Map<string, RegisteredCard>()
  for (const registered of intendedUses.flatMap(({ credentials = ANYTHING }) => credentials)) {
    const format = CREDENTIAL_FORMATS.find((known) => known === registered.format)
    if (!format) continue
    for (const type of typesIn(registered)) {
      const card = cards.get(`${format} ${type}`) ?? { kind: kindOf({ format, type }), format, type, uses: [] }
      card.uses.push(
        claimsAt(
          registered.claim.map(({ path }) => path),
          format,
          type,
        ),
      )
      cards.set(`${format} ${type}`, card)
    }
  }
  return [...cards.values()]
}
