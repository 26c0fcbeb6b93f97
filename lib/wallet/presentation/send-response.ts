import { z } from 'zod'
import { type Encryption, encryptJson } from '@/lib/formats/jose/jwe'
import type { EncryptionKey } from '@/lib/protocol/openid4vci/issuer-metadata'
import type { PresentationRequest } from '@/lib/protocol/openid4vp/request-object'
import type { Binding } from '@/lib/protocol/presentation/credential-formats'
import { isSafeUrl } from '@/lib/protocol/urls'
import { chooseEncryption } from '../encryption-choice'
import { describeRefusal, formBody, parseJson, send } from '../http'
import type { Wallet } from '../wallet'
import { requestInvalid } from './fetch-request'
import { RequestError } from './request-error'

/** Where and how to answer, and what ties the answer to its request. */
export type ReplyAddress = Binding & { encryptionKey: EncryptionKey; enc: Encryption; state: string | undefined }

export type Sent = { redirectUri?: string }

const acknowledgementSchema = z.object({ redirect_uri: z.string().optional() })

/** Settled before consent, so that no one enters a PIN for an answer that cannot be sent. */
export function replyAddressOf({ settings }: Wallet, request: PresentationRequest): ReplyAddress {
  const { client_id: clientId, response_uri: responseUri, nonce, state, client_metadata: metadata } = request
  if (!isSafeUrl(responseUri, settings.allowLoopbackHttp)) throw requestInvalid('The response_uri is not an https URL.')
  const [encryptionKey] = metadata.jwks
  const enc = chooseEncryption(metadata.encrypted_response_enc_values_supported)
  if (!encryptionKey || !enc) throw requestInvalid('The request names no encryption that this wallet supports.')
  return { clientId, responseUri, nonce, state, encryptionKey, enc }
}

export const encryptResponse = (reply: ReplyAddress, payload: object): Promise<string> =>
  encryptJson({ ...payload, state: reply.state }, reply.encryptionKey, reply.enc)

/** Refusing holds whether or not the verifier can be told. */
export async function sendError(wallet: Wallet, reply: ReplyAddress, error: string): Promise<Sent> {
  return sendResponse(wallet, reply, await encryptResponse(reply, { error })).catch((refusal) =>
    refusal instanceof RequestError && refusal.redirectUri ? { redirectUri: refusal.redirectUri } : {},
  )
}

export async function sendResponse(wallet: Wallet, reply: ReplyAddress, response: string): Promise<Sent> {
  const answer = await send(wallet, 'verifier', reply.responseUri, { method: 'POST', body: formBody({ response }) })
  const redirectUri = acknowledgementSchema.safeParse(parseJson(answer.text)).data?.redirect_uri
  const sent = redirectUri && isSafeUrl(redirectUri, wallet.settings.allowLoopbackHttp) ? { redirectUri } : {}
  if (!answer.ok) throw new RequestError('verifier_refused', describeRefusal(answer), sent)
  return sent
}
