import { decodeProtectedHeader } from 'jose'
import { z } from 'zod'
import { decryptJson } from '@/lib/formats/jose/jwe'
import { type VpToken, vpTokenSchema } from '@/lib/protocol/presentation/verify-vp-token'
import { type Submitted, submittedTokenSchema } from '@/lib/protocol/presentation-exchange/read-submission'
import { asciiText } from '@/lib/protocol/schemas'
import { invalidRequest, refusingAs } from '../http/http-error'
import { readForm, validate } from '../http/read-body'
import type { Exchange } from './exchange'

const members = { state: z.string().optional(), error: asciiText(100).optional() }

const envelopeSchema = z.object({ ...members, response: z.string().optional() })

type Payload<Token> = { state?: string; error?: string; vp_token?: Token; presentation_submission?: unknown }

const payloadWith = <Token>(token: z.ZodType<Token>): z.ZodType<Payload<Token>> =>
  z.object({ ...members, vp_token: token.optional(), presentation_submission: z.unknown().optional() })

const answerSchema = payloadWith(vpTokenSchema)
const submittedSchema = payloadWith(submittedTokenSchema)

export type WalletResponse = { error: string } | { vpToken: VpToken }

/** Whatever is refused here leaves the request open: it may not have come from the wallet at all. */
async function openResponse<Token>(
  given: unknown,
  exchange: Exchange,
  payloadSchema: z.ZodType<Payload<Token>>,
): Promise<{ error: string } | { vpToken: Token; submission: unknown; jwe: string }> {
  const { response: jwe, ...plain } = validate(envelopeSchema, given)
  // A wallet that cannot encrypt may still send an error in the clear.
  if (jwe === undefined && plain.error === undefined) throw invalidRequest('Send the encrypted response as response.')

  const payload = validate(
    payloadSchema,
    jwe === undefined ? plain : await refusingAs(invalidRequest, () => decryptJson('response', jwe, exchange.key)),
  )
  if ('state' in exchange && payload.state !== exchange.state)
    throw invalidRequest('The state is not that of this request.')
  if (payload.error !== undefined) return { error: payload.error }
  if (!jwe || payload.vp_token === undefined) throw invalidRequest('The response has neither vp_token nor error.')
  return { vpToken: payload.vp_token, submission: payload.presentation_submission, jwe }
}

export const openWalletResponse = (given: unknown, exchange: Exchange): Promise<WalletResponse> =>
  openResponse(given, exchange, answerSchema)

/** The same for a request with a Presentation Definition. */
export async function openSubmission(
  given: unknown,
  exchange: Exchange,
): Promise<{ error: string } | { submitted: Submitted }> {
  const opened = await openResponse(given, exchange, submittedSchema)
  if ('error' in opened) return opened
  const { apu, apv } = decodeProtectedHeader(opened.jwe)
  return { submitted: { vpToken: opened.vpToken, submission: opened.submission, apu, apv } }
}

export const readWalletResponse = async (request: Request, exchange: Exchange): Promise<WalletResponse> =>
  openWalletResponse(await readForm(request, z.unknown()), exchange)
