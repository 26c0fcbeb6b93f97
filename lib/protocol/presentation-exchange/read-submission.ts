import { z } from 'zod'
import { fromBase64Url, fromUtf8, toBase64Url } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { splitDeviceResponse } from '@/lib/formats/mdoc/split-device-response'
import { decodeAs, parseAs } from '@/lib/formats/parse'
import type { VpToken } from '../presentation/verify-vp-token'
import { jsonText } from '../schemas'
import { type Correspondence, currentFormat } from './definition'

const token = z.string().min(1)

export const submittedTokenSchema = z.union(
  [token, z.array(token).min(1).max(32)],
  'must be a presentation or a list of them, since the request has a presentation_definition',
)

const entrySchema = z.object({
  id: z.string(),
  format: z.string(),
  path: z.string().regex(/^\$(\[\d{1,2}\])?$/, 'must be $ or $[n]'),
  path_nested: z.never('is not used with these formats').optional(),
})

const submissionSchema = z.object({ definition_id: z.string(), descriptor_map: z.array(entrySchema).min(1).max(32) })

/** What a wallet sent. `apu` and `apv` are from the header of the JWE. */
export type Submitted = { vpToken: string | string[]; submission: unknown; apu?: unknown; apv?: unknown }

const notMet = (problem: string): CheckError =>
  new CheckError('query_not_met', `The presentation_submission ${problem}.`)

/** Annex B puts all mdocs in one DeviceResponse, and names each by its type. */
function documentsFor(doctype: string, response: string): string[] {
  const documents = splitDeviceResponse(response).filter(({ docType }) => docType === doctype)
  if (documents.length === 0) throw notMet('points to an mdoc of another type')
  return documents.map((document) => document.response)
}

function mdocNonceIn({ apu }: Submitted): string {
  if (typeof apu !== 'string') {
    throw new CheckError('invalid_key_binding', "An mdoc needs its mdocGeneratedNonce in the response's apu header.")
  }
  return decodeAs('apu header', 'text in base64url', () => fromUtf8(fromBase64Url(apu)))
}

/**
 * Sorts the presentations by credential query. The submission says only where to look: what is found there has
 * yet to pass every check of that query. An answer with an mdoc always has a nonce, and so the handover of Annex B.
 */
export function readSubmission(
  submitted: Submitted,
  { definitionId, descriptors, nonce }: Correspondence & { nonce: string },
): { vpToken: VpToken; mdocGeneratedNonce?: string } {
  if (submitted.apv !== undefined && submitted.apv !== toBase64Url(nonce)) {
    throw new CheckError('wrong_nonce', "The response's apv header is not the nonce of this request.")
  }
  const schema = typeof submitted.submission === 'string' ? jsonText(submissionSchema) : submissionSchema
  const submission = parseAs('presentation_submission', schema, submitted.submission)
  if (submission.definition_id !== definitionId) throw notMet('is for another definition')

  const tokens = [submitted.vpToken].flat()
  const found = submission.descriptor_map.map(({ id, format, path }, index, entries) => {
    const descriptor = descriptors.find((asked) => asked.id === id)
    if (!descriptor) throw notMet('answers an input descriptor that the request does not have')
    if (entries.findIndex((entry) => entry.id === id) < index) throw notMet(`answers "${id}" twice`)
    if (currentFormat(format) !== currentFormat(descriptor.format)) throw notMet(`has another format for "${id}"`)
    const token = path === '$' ? tokens.length === 1 && tokens[0] : tokens[Number(path.slice(2, -1))]
    if (!token) throw notMet(`points to no presentation for "${id}"`)
    return { ...descriptor, token, isMdoc: descriptor.format === 'mso_mdoc' }
  })
  if (tokens.some((sent) => !found.some(({ token }) => token === sent))) throw notMet('leaves a presentation out')

  return {
    vpToken: Object.fromEntries(
      found.map(({ id, queryId, token, isMdoc }) => [queryId, isMdoc ? documentsFor(id, token) : [token]]),
    ),
    mdocGeneratedNonce: found.some(({ isMdoc }) => isMdoc) ? mdocNonceIn(submitted) : undefined,
  }
}
