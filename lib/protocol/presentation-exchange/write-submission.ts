import { randomToken } from '@/lib/formats/bytes'
import type { VpToken } from '../presentation/verify-vp-token'
import type { Correspondence } from './definition'

/** The response parameters for an answer to the query that was made of a definition. */
export function writeSubmission(vpToken: VpToken, { definitionId, descriptors }: Correspondence): object {
  const given = descriptors.flatMap(({ id, queryId, format }) =>
    Object.hasOwn(vpToken, queryId) ? (vpToken[queryId] ?? []).map((token) => ({ id, format, token })) : [],
  )
  // The drafts forbid a list of one.
  const isSingle = given.length === 1
  return {
    vp_token: isSingle ? given[0]?.token : given.map(({ token }) => token),
    presentation_submission: {
      id: randomToken(16),
      definition_id: definitionId,
      descriptor_map: given.map(({ id, format }, index) => ({ id, format, path: isSingle ? '$' : `$[${index}]` })),
    },
  }
}
