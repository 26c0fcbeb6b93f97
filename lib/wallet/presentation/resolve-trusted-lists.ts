import { parseCertificate } from '@/lib/formats/x509/certificate'
import type { DcqlQuery } from '@/lib/protocol/dcql/query'
import { anchorsOn, trustedListUri } from '@/lib/protocol/trusted-list/trusted-list'
import { fetchTrustedList } from '../trust-anchors'
import type { Environment } from '../wallet'

/**
 * The query with each `etsi_tl` turned into the key identifiers of that list's anchors, which is what a card keeps of
 * its chain. Only the registry's own list is fetched: it says which anchors come from which list that it follows.
 */
export async function resolveTrustedLists(env: Environment, query: DcqlQuery): Promise<DcqlQuery> {
  const isList = ({ type }: { type: string }) => type === 'etsi_tl'
  if (!query.credentials.some(({ trusted_authorities }) => trusted_authorities?.some(isList))) return query

  const anchors = await fetchTrustedList(env, 'issuers')
  const keyIdsOn = (uris: string[]) =>
    anchorsOn(uris, anchors, trustedListUri(env.settings.trust, 'issuers')).flatMap(
      (der) => parseCertificate(der).subjectKeyId ?? [],
    )
  const credentials = query.credentials.map((credential) => ({
    ...credential,
    trusted_authorities: credential.trusted_authorities?.map((authority) =>
      isList(authority) ? { type: 'aki', values: keyIdsOn(authority.values) } : authority,
    ),
  }))
  return { ...query, credentials }
}
