import { z } from 'zod'
import { encryptJson, type SentEncryption } from '@/lib/formats/jose/jwe'
import type { EncryptionKey } from '@/lib/protocol/openid4vci/issuer-metadata'
import type { PresentationRequest } from '@/lib/protocol/openid4vp/request-object'
import type { Binding } from '@/lib/protocol/presentation/credential-formats'
import type { VpToken } from '@/lib/protocol/presentation/verify-vp-token'
import { isSafeUrl } from '@/lib/protocol/urls'
import { chooseEncryption } from '../encryption-choice'
import { describeRefusal, formBody, parseJson, send } from '../http'
import { unattended, type Wallet } from '../wallet'
import { requestInvalid } from './fetch-request'
import { RequestError } from './request-error'

/** What is different about the answer to a Presentation Definition. */
export type DraftReply = { enc?: SentEncryption; mdocGeneratedNonce: string; submit(vpToken: VpToken): object }

/** Where and how to answer, and what ties the answer to its request. Plain `direct_post` has no key and no `enc`. */
export type ReplyAddress = Binding & Partial<DraftReply> & { encryptionKey?: EncryptionKey; state: string | undefined }

export type Sent = { redirectUri?: string }

const acknowledgementSchema = z.object({ redirect_uri: z.string().optional() })

/** Settled before consent, so that no one enters a PIN for an answer that cannot be sent. */
export function replyAddressOf(
  { settings }: Wallet,
  request: PresentationRequest & { draft?: DraftReply },
): ReplyAddress {
  const { client_id: clientId, response_uri: responseUri, nonce, state, client_metadata: metadata } = request
  if (!isSafeUrl(responseUri, settings.allowLoopbackHttp)) throw requestInvalid('The response_uri is not an https URL.')
  if (request.response_mode === 'direct_post') return { clientId, responseUri, nonce, state, ...request.draft }
  const [encryptionKey] = metadata.jwks
  const enc = request.draft?.enc ?? chooseEncryption(metadata.encrypted_response_enc_values_supported)
  if (!encryptionKey || !enc) throw requestInvalid('The request names no encryption that this wallet supports.')
  return { clientId, responseUri, nonce, state, ...request.draft, encryptionKey, enc }
}

/** The form that is posted: one encrypted field, or the parameters themselves with objects as JSON. */
export async function encodeResponse(reply: ReplyAddress, payload: object): Promise<string> {
  const { encryptionKey, enc, state, nonce, mdocGeneratedNonce } = reply
  const parties = mdocGeneratedNonce ? { apu: mdocGeneratedNonce, apv: nonce } : undefined
  const parameters = { ...payload, state }
  if (encryptionKey && enc)
    return String(formBody({ response: await encryptJson(parameters, encryptionKey, enc, parties) }))
  const fields = Object.entries(parameters).map(([name, value]) => [
    name,
    typeof value === 'object' ? JSON.stringify(value) : value,
  ])
  return String(formBody(Object.fromEntries(fields)))
}

/** Refusing holds whether or not the verifier can be told, so it is never worth a question about the relay. */
export async function sendError(wallet: Wallet, reply: ReplyAddress, error: string): Promise<Sent> {
  return sendResponse(unattended(wallet), reply, await encodeResponse(reply, { error })).catch((refusal) =>
    refusal instanceof RequestError && refusal.redirectUri ? { redirectUri: refusal.redirectUri } : {},
  )
}

export async function sendResponse(wallet: Wallet, reply: ReplyAddress, response: string): Promise<Sent> {
  const answer = await send(wallet, 'verifier', reply.responseUri, {
    method: 'POST',
    body: new URLSearchParams(response),
  })
  const redirectUri = acknowledgementSchema.safeParse(parseJson(answer.text)).data?.redirect_uri
  const sent = redirectUri && isSafeUrl(redirectUri, wallet.settings.allowLoopbackHttp) ? { redirectUri } : {}
  if (!answer.ok) throw new RequestError('verifier_refused', describeRefusal(answer), sent)
  return sent
}
