import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { type CertifiedPath, validatePath } from '@/lib/formats/x509/validate-chain'
import type { CredentialQuery } from '../dcql/query'

/** The anchors on those of the named trusted lists that the verifier knows. It never fetches one for a request. */
export type ListLookup = (uris: string[]) => Bytes[]

/** Whether a credential's chain also leads to an anchor on a list that the query names as `etsi_tl`. */
export async function isOnRequestedList(
  { trusted_authorities = [] }: CredentialQuery,
  path: CertifiedPath,
  { anchorsOn, now }: { anchorsOn?: ListLookup; now: Date },
): Promise<boolean> {
  const uris = trusted_authorities.flatMap(({ type, values }) => (type === 'etsi_tl' ? values : []))
  try {
    await validatePath(
      path.map(({ der }) => der),
      anchorsOn?.(uris) ?? [],
      now,
    )
    return true
  } catch (error) {
    if (error instanceof CheckError) return false
    throw error
  }
}
