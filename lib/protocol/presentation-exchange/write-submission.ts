import { randomToken } from '@/lib/formats/bytes'
import { joinDeviceResponses, splitDeviceResponse } from '@/lib/formats/mdoc/split-device-response'
import type { VpToken } from '../presentation/verify-vp-token'
import type { Correspondence } from './definition'

type Given = { id: string; format: string; token: string }

/**
 * Annex B puts all mdocs in one DeviceResponse, where a descriptor finds its own by the doctype that is its id.
 * A descriptor of the earliest drafts has any id, so its mdoc stays apart.
 */
function withMdocsJoined(given: Given[]): Given[] {
  const mdocs = given.filter(
    ({ id, format, token }) => format === 'mso_mdoc' && splitDeviceResponse(token)[0]?.docType === id,
  )
  if (mdocs.length < 2) return given
  const token = joinDeviceResponses(mdocs.map((mdoc) => mdoc.token))
  return given.map((entry) => (mdocs.includes(entry) ? { ...entry, token } : entry))
}

/** The response parameters for an answer to the query that was made of a definition. */
export function writeSubmission(vpToken: VpToken, { definitionId, descriptors }: Correspondence): object {
  const apart = descriptors.flatMap(({ id, queryId, format }) =>
    Object.hasOwn(vpToken, queryId)
      ? (vpToken[queryId] ?? []).flatMap((token) => (typeof token === 'string' ? { id, format, token } : []))
      : [],
  )
  const given = withMdocsJoined(apart)
  const tokens = [...new Set(given.map(({ token }) => token))]
  // The drafts forbid a list of one.
  const isSingle = tokens.length === 1
  return {
    vp_token: isSingle ? tokens[0] : tokens,
    presentation_submission: {
      id: randomToken(16),
      definition_id: definitionId,
      descriptor_map: given.map(({ id, format, token }) => ({
        id,
        format,
        path: isSingle ? '$' : `$[${tokens.indexOf(token)}]`,
      })),
    },
  }
}
