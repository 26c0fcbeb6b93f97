import { CheckError } from '@/lib/formats/check-error'
import type { Claims } from '@/lib/formats/credential'
import { dcApiTranscript, postedTranscript } from '@/lib/formats/mdoc/session-transcript'
import { verifyPresentedMdoc } from '@/lib/formats/mdoc/verify-mdoc'
import { verifyPresentedSdJwt } from '@/lib/formats/sd-jwt/verify-sd-jwt'
import type { Trust, TrustedCredential } from '@/lib/formats/trusted-credential'
import { hasRequestedAuthority, hasRequestedType, requestedPaths } from '../dcql/match-credential'
import { pickClaims } from '../dcql/pick-claims'
import type { CredentialQuery } from '../dcql/query'
import type { Binding, BrowserBinding } from './credential-formats'
import { isOnRequestedList, type ListLookup } from './is-on-requested-list'

type Expectations = Trust & { binding: Binding | BrowserBinding; anchorsOn?: ListLookup }

const notMet = ({ id }: CredentialQuery, problem: string): CheckError =>
  new CheckError('query_not_met', `The answer to "${id}" ${problem}.`)

function verifyInFormat(
  token: string,
  query: CredentialQuery,
  { binding, anchors, now, tolerate }: Expectations,
): Promise<TrustedCredential> {
  const common = { anchors, now, tolerate, requireKeyBinding: query.require_cryptographic_holder_binding !== false }
  // Base64url has no tilde, and every SD-JWT has one.
  const format = token.includes('~') ? 'dc+sd-jwt' : 'mso_mdoc'
  if (format !== query.format) throw notMet(query, 'is not in the requested format')
  if (format === 'mso_mdoc') {
    const sessionTranscript = 'origin' in binding ? dcApiTranscript(binding) : postedTranscript(binding)
    return verifyPresentedMdoc(token, { ...common, sessionTranscript })
  }
  const audience = 'origin' in binding ? `origin:${binding.origin}` : binding.clientId
  return verifyPresentedSdJwt(token, { ...common, audience, nonce: binding.nonce })
}

/**
 * Withheld array entries shift the others, so an index is first looked up among the entries as signed.
 * Decoy digests shift those in turn, which leaves the array as disclosed.
 */
function requestedClaims(query: CredentialQuery, { claimsInPlace, credential }: TrustedCredential): Claims {
  for (const claims of claimsInPlace ? [claimsInPlace, credential.claims] : [credential.claims]) {
    const paths = requestedPaths(query, claims)
    if (paths) return pickClaims(claims, paths)
  }
  throw notMet(query, 'lacks a requested claim, or has another value for it')
}

/** Checks one presentation against its credential query, but for the status. `claims` holds only what was asked. */
export async function verifyPresentation(
  token: string,
  query: CredentialQuery,
  expected: Expectations,
): Promise<TrustedCredential & { claims: Claims }> {
  const trusted = await verifyInFormat(token, query, expected)
  if (!hasRequestedType(query, trusted.credential)) throw notMet(query, 'is a credential of another type')
  // From the validated path, since a holder can add any certificate to an mdoc's chain.
  const authorityKeyIds = trusted.path.flatMap((certificate) => certificate.authorityKeyId ?? [])
  if (!hasRequestedAuthority(query, authorityKeyIds) && !(await isOnRequestedList(query, trusted.path, expected))) {
    throw notMet(query, 'does not come from a requested authority')
  }
  return { ...trusted, claims: requestedClaims(query, trusted) }
}
