import { z } from 'zod'
import { decryptJson } from '@/lib/formats/jose/jwe'
import { type VpToken, vpTokenSchema } from '@/lib/protocol/presentation/verify-vp-token'
import { asciiText } from '@/lib/protocol/schemas'
import { invalidRequest, refusingAs } from '../http/http-error'
import { readForm, validate } from '../http/read-body'
import type { Exchange } from './exchange'

const members = { state: z.string().optional(), error: asciiText(100).optional() }

const envelopeSchema = z.object({ ...members, response: z.string().optional() })

const payloadSchema = z.object({ ...members, vp_token: vpTokenSchema.optional() })

export type WalletResponse = { error: string } | { vpToken: VpToken }

/** Whatever is refused here leaves the request open: it may not have come from the wallet at all. */
export async function openWalletResponse(given: unknown, exchange: Exchange): Promise<WalletResponse> {
  const { response, ...plain } = validate(envelopeSchema, given)
  // A wallet that cannot encrypt may still send an error in the clear.
  if (response === undefined && plain.error === undefined)
    throw invalidRequest('Send the encrypted response as response.')

  const payload: z.infer<typeof payloadSchema> =
    response === undefined
      ? plain
      : validate(payloadSchema, await refusingAs(invalidRequest, () => decryptJson('response', response, exchange.key)))

  if ('state' in exchange && payload.state !== exchange.state)
    throw invalidRequest('The state is not that of this request.')
  if (payload.error !== undefined) return { error: payload.error }
  if (payload.vp_token === undefined) throw invalidRequest('The response has neither vp_token nor error.')
  return { vpToken: payload.vp_token }
}

export const readWalletResponse = async (request: Request, exchange: Exchange): Promise<WalletResponse> =>
  openWalletResponse(await readForm(request, z.unknown()), exchange)
