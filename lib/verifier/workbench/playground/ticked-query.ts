import type { CredentialFormat } from '@/lib/formats/credential'
import type { CatalogueClaim, CatalogueEntry } from '@/lib/protocol/credential-catalogue'
import type { CredentialQuery, DcqlQuery } from '@/lib/protocol/dcql/query'

/** What is wanted of one credential. `claims` and `optional` are names; the second are among the first. */
export type Ticks = { entry: CatalogueEntry; formats: CredentialFormat[]; claims: string[]; optional: string[] }

export const formatsOf = ({ types }: CatalogueEntry): CredentialFormat[] => Object.keys(types) as CredentialFormat[]

const MAX_CLAIM_SETS = 32

/** With more optional claims than this, every combination would be too many. */
const MAX_COMBINED = 3

const combinations = (names: string[]): string[][] =>
  names.reduce<string[][]>((sets, name) => sets.flatMap((set) => [[...set, name], set]), [[]])

/** The fullest first, since the order states a preference. */
function claimSets(names: string[], optional: string[]): string[][] {
  const extras =
    optional.length <= MAX_COMBINED
      ? combinations(optional).sort((a, b) => b.length - a.length)
      : [optional, ...optional.slice(0, MAX_CLAIM_SETS - 2).map((name) => [name]), []]
  return extras
    .map((extra) => names.filter((name) => extra.includes(name) || !optional.includes(name)))
    .filter((set) => set.length > 0)
}

function queryIn(format: CredentialFormat, { entry, optional }: Ticks, wanted: CatalogueClaim[]): CredentialQuery {
  const type = entry.types[format] ?? ''
  const claims = wanted.flatMap(({ name, paths: { [format]: path } }) => (path ? [{ id: name, path }] : []))
  const names = claims.map(({ id }) => id)
  const sets = claimSets(
    names,
    names.filter((name) => optional.includes(name)),
  )
  return {
    id: `${entry.id}_${format === 'mso_mdoc' ? 'mdoc' : 'sd_jwt'}`,
    format,
    meta: format === 'mso_mdoc' ? { doctype_value: type } : { vct_values: [type] },
    ...(sets.length > 1
      ? { claims, claim_sets: sets }
      : claims.length > 0 && { claims: claims.map(({ path }) => ({ path })) }),
  }
}

/** A format that lacks a ticked claim is left out, as long as another has them all. */
function alternativesFor(ticks: Ticks): CredentialQuery[] {
  const wanted = ticks.entry.claims.filter(({ name }) => ticks.claims.includes(name))
  const complete = ticks.formats.filter((format) => wanted.every(({ paths }) => paths[format]))
  return (complete.length > 0 ? complete : ticks.formats).map((format) => queryIn(format, ticks, wanted))
}

const isAllOptional = ({ claims, optional }: Ticks): boolean =>
  claims.length > 0 && claims.every((name) => optional.includes(name))

/** Each credential in any of its formats. One with only optional claims may be left out, if another is required. */
export function tickedQuery(all: Ticks[]): DcqlQuery {
  const asked = all.filter(({ formats }) => formats.length > 0)
  const mayBeLeftOut = (ticks: Ticks): boolean => isAllOptional(ticks) && !asked.every(isAllOptional)
  const credentials = asked.flatMap(alternativesFor)
  if (credentials.length === asked.length && !asked.some(mayBeLeftOut)) return { credentials }
  return {
    credentials,
    credential_sets: asked.map((ticks) => ({
      options: alternativesFor(ticks).map(({ id }) => [id]),
      ...(mayBeLeftOut(ticks) && { required: false }),
    })),
  }
}
