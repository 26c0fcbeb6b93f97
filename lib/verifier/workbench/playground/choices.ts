import { type ClaimPath, CREDENTIAL_FORMATS, type CredentialFormat } from '@/lib/formats/credential'
import { CATALOGUE, type CatalogueEntry } from '@/lib/protocol/credential-catalogue'
import type { DcqlQuery } from '@/lib/protocol/dcql/query'
import { typesIn, unregisteredClaims } from '@/lib/protocol/registration/registered-claims'
import type { IntendedUse } from '../../relying-parties/relying-party'
import { pathText } from '../path-text'

export type Use = Pick<IntendedUse, 'id' | 'purpose' | 'credentials'>

/** The catalogue, with the types and claims that only this party has registered. */
export function choicesFor(uses: Use[]): CatalogueEntry[] {
  const entries = structuredClone(CATALOGUE)
  for (const registered of uses.flatMap(({ credentials }) => credentials ?? [])) {
    const format = CREDENTIAL_FORMATS.find((known) => known === registered.format)
    if (!format) continue
    for (const type of typesIn(registered)) {
      let entry = entries.find(({ types }) => types[format] === type)
      if (!entry) {
        entry = {
          id: `own_${entries.length - CATALOGUE.length + 1}`,
          label: type,
          types: { [format]: type },
          claims: [],
        }
        entries.push(entry)
      }
      for (const { path } of registered.claim) addClaim(entry, format, path)
    }
  }
  return entries
}

function addClaim({ claims }: CatalogueEntry, format: CredentialFormat, path: ClaimPath): void {
  if (claims.some(({ paths }) => JSON.stringify(paths[format]) === JSON.stringify(path))) return
  claims.push({ name: `claim_${claims.length + 1}`, label: pathText(path), paths: { [format]: path } })
}

/** As the API judges it: one use must cover all of the query. */
export const isRegistered = (query: DcqlQuery, uses: Use[]): boolean =>
  uses.some(({ credentials }) => unregisteredClaims(query, credentials).length === 0)
