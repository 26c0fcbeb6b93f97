import type { ClaimPath, CredentialFormat } from '@/lib/formats/credential'
import type { CredentialQuery, DcqlQuery } from './dcql/query'
import { PID_DOCTYPE, PID_VCT } from './openid4vci/pid'

// The credentials that a Relying Party can ask for by ticking claims. Any other type can be named in DCQL.

type PerFormat<T> = Partial<Record<CredentialFormat, T>>

/** `name` is the same for every format. */
export type CatalogueClaim = { name: string; label: string; paths: PerFormat<ClaimPath> }

export type CatalogueEntry = { id: string; label: string; types: PerFormat<string>; claims: CatalogueClaim[] }

export const AGE_LIMITS = [12, 14, 16, 18, 21, 65] as const

const pidClaim = (name: string, label: string, sdJwt: ClaimPath = [name], mdoc = name): CatalogueClaim => ({
  name,
  label,
  paths: { 'dc+sd-jwt': sdJwt, mso_mdoc: [PID_DOCTYPE, mdoc] },
})

const licenceClaim = (name: string, label: string): CatalogueClaim => ({
  name,
  label,
  paths: { mso_mdoc: ['org.iso.18013.5.1', name] },
})

export const PID_ENTRY: CatalogueEntry = {
  id: 'pid',
  label: 'Digital ID',
  types: { 'dc+sd-jwt': PID_VCT, mso_mdoc: PID_DOCTYPE },
  claims: [
    pidClaim('given_name', 'Given name'),
    pidClaim('family_name', 'Family name'),
    pidClaim('birth_family_name', 'Name at birth', ['birth_family_name'], 'family_name_birth'),
    pidClaim('birthdate', 'Date of birth', ['birthdate'], 'birth_date'),
    pidClaim('place_of_birth', 'Place of birth'),
    pidClaim('nationalities', 'Nationality', ['nationalities', null], 'nationality'),
    pidClaim('street_address', 'Street', ['address', 'street_address'], 'resident_street'),
    pidClaim('postal_code', 'Postal code', ['address', 'postal_code'], 'resident_postal_code'),
    pidClaim('locality', 'City', ['address', 'locality'], 'resident_city'),
    pidClaim('country', 'Country of residence', ['address', 'country'], 'resident_country'),
    pidClaim('formatted_address', 'Address as one text', ['address', 'formatted'], 'resident_address'),
    ...AGE_LIMITS.map((age) => pidClaim(`age_over_${age}`, `${age} or older`, ['age_equal_or_over', String(age)])),
    pidClaim('issuing_authority', 'Issuing authority'),
    pidClaim('issuing_country', 'Issuing country'),
    pidClaim('date_of_issuance', 'Date of issue', ['date_of_issuance'], 'issuance_date'),
    pidClaim('date_of_expiry', 'Date of expiry', ['date_of_expiry'], 'expiry_date'),
  ],
}

export const CATALOGUE: CatalogueEntry[] = [
  PID_ENTRY,
  {
    id: 'library_card',
    label: 'Library card',
    types: { 'dc+sd-jwt': 'urn:tessera:library-card:1' },
    claims: [
      { name: 'member_name', label: 'Name', paths: { 'dc+sd-jwt': ['member_name'] } },
      { name: 'member_number', label: 'Member number', paths: { 'dc+sd-jwt': ['member_number'] } },
    ],
  },
  {
    id: 'driving_licence',
    label: 'Driving licence',
    types: { mso_mdoc: 'org.iso.18013.5.1.mDL' },
    claims: [
      licenceClaim('given_name', 'Given name'),
      licenceClaim('family_name', 'Family name'),
      licenceClaim('birth_date', 'Date of birth'),
      licenceClaim('document_number', 'Licence number'),
      licenceClaim('driving_privileges', 'Categories'),
      licenceClaim('issue_date', 'Date of issue'),
      licenceClaim('expiry_date', 'Date of expiry'),
      licenceClaim('issuing_authority', 'Issuing authority'),
      licenceClaim('issuing_country', 'Issuing country'),
      licenceClaim('un_distinguishing_sign', 'Distinguishing sign'),
      licenceClaim('portrait', 'Portrait'),
    ],
  },
]

/** The names of the claims wanted from one entry. */
export type Ticked = { entry: CatalogueEntry; claims: string[] }

function queriesFor({ entry, claims }: Ticked): CredentialQuery[] {
  const wanted = entry.claims.filter(({ name }) => claims.includes(name))
  return (Object.entries(entry.types) as [CredentialFormat, string][]).map(([format, type]) => ({
    id: `${entry.id}_${format === 'mso_mdoc' ? 'mdoc' : 'sd_jwt'}`,
    format,
    meta: format === 'mso_mdoc' ? { doctype_value: type } : { vct_values: [type] },
    ...(wanted.length > 0 && { claims: wanted.map(({ paths }) => ({ path: paths[format] ?? [] })) }),
  }))
}

/** Asks for every one of these credentials, each in any of its formats. */
export function queryForTicked(ticked: Ticked[]): DcqlQuery {
  const alternatives = ticked.map(queriesFor)
  const credentials = alternatives.flat()
  if (credentials.length === ticked.length) return { credentials }
  return { credentials, credential_sets: alternatives.map((queries) => ({ options: queries.map(({ id }) => [id]) })) }
}
