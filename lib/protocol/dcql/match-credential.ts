import type { ClaimPath, Claims } from '@/lib/formats/credential'
import { isOrExtends } from '../openid4vci/pid'
import { selectClaims } from './claims-path'
import type { ClaimQuery, CredentialQuery } from './query'

export type Candidate = {
  format: string
  type: string
  claims: Claims
  /** The base64url authority key identifiers in the credential's chain. */
  authorityKeyIds: string[]
}

export function hasRequestedType(
  { format, meta, hasExactType }: CredentialQuery,
  credential: { format: string; type: string },
): boolean {
  if (format !== credential.format) return false
  if (format === 'mso_mdoc') return meta.doctype_value === credential.type
  if (format !== 'dc+sd-jwt') return false
  return (meta.vct_values ?? []).some((vct) =>
    hasExactType ? credential.type === vct : isOrExtends(credential.type, vct),
  )
}

/** Judges `aki` alone. `etsi_tl` needs the lists, which the callers have; other types match nothing. */
export function hasRequestedAuthority({ trusted_authorities }: CredentialQuery, authorityKeyIds: string[]): boolean {
  if (!trusted_authorities) return true
  return trusted_authorities.some(
    ({ type, values }) => type === 'aki' && values.some((id) => authorityKeyIds.includes(id)),
  )
}

function pathsOfClaim({ path, values }: ClaimQuery, claims: Claims): ClaimPath[] {
  const selected = selectClaims(claims, path)
  if (!values) return selected.length > 0 ? [path] : []
  // An array entry with another value counts as absent, and so stays undisclosed.
  return selected.filter(({ value }) => values.some((wanted) => wanted === value)).map((claim) => claim.path)
}

/** The paths of the first set of claims that can be met, or nothing if none can. */
export function requestedPaths(
  { claims: queries = [], claim_sets }: CredentialQuery,
  claims: Claims,
): ClaimPath[] | undefined {
  const answers = queries.map((query) => ({ id: query.id, paths: pathsOfClaim(query, claims) }))
  const sets = claim_sets?.map((ids) => answers.filter(({ id }) => id !== undefined && ids.includes(id))) ?? [answers]
  return sets.find((set) => set.every(({ paths }) => paths.length > 0))?.flatMap(({ paths }) => paths)
}

/** What the candidate would disclose to this query, or nothing if it does not match. */
export function matchCredential(query: CredentialQuery, candidate: Candidate): ClaimPath[] | undefined {
  const isWanted = hasRequestedType(query, candidate) && hasRequestedAuthority(query, candidate.authorityKeyIds)
  return isWanted ? requestedPaths(query, candidate.claims) : undefined
}
