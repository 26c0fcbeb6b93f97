import { CheckError } from '@/lib/formats/check-error'
import { chainFault } from '@/lib/formats/x509/chain-fault'
import { REQUEST_OBJECT, type SignedRequest, verifyRequestObject } from '@/lib/protocol/openid4vp/request-object'
import { isSafeUrl } from '@/lib/protocol/urls'
import { describeRefusal, send } from '../http'
import { fetchTrustAnchors } from '../trust-anchors'
import type { Wallet } from '../wallet'
import { WalletError, type WalletErrorCode } from '../wallet-error'
import { prepareRequestPost } from './post-for-request'

const CODES: Partial<Record<CheckError['code'], WalletErrorCode>> = {
  untrusted_chain: 'verifier_untrusted',
  invalid_signature: 'verifier_untrusted',
  unsupported_algorithm: 'verifier_untrusted',
  expired: 'request_expired',
}

export const requestInvalid = (detail: string): WalletError =>
  new WalletError('request_invalid', detail, { party: 'verifier' })

export const asRequestError = (error: unknown): unknown =>
  error instanceof CheckError
    ? new WalletError(CODES[error.code] ?? 'request_invalid', error.message, { party: 'verifier', cause: error })
    : error

/** Fetches the request once, since some verifiers allow no more, and establishes who signed it. */
export async function fetchRequest(wallet: Wallet, link: URLSearchParams): Promise<SignedRequest> {
  const clientId = link.get('client_id')
  if (!clientId) throw requestInvalid('The link has no client_id.')
  const [{ jwt, walletNonce }, anchors] = await Promise.all([
    requestObjectOf(wallet, link),
    fetchTrustAnchors(wallet, 'relying-parties'),
  ])
  return verifyRequestObject(jwt, { clientId, walletNonce, anchors, now: wallet.now() })
}

async function requestObjectOf(wallet: Wallet, link: URLSearchParams): Promise<{ jwt: string; walletNonce?: string }> {
  const byValue = link.get('request')
  const uri = link.get('request_uri')
  const method = link.get('request_uri_method') ?? 'get'
  if (method !== 'get' && method !== 'post') {
    throw requestInvalid('invalid_request_uri_method: the request_uri_method is neither get nor post.')
  }
  if (byValue && uri) throw requestInvalid('The link has both request and request_uri.')
  if (byValue) return { jwt: byValue }
  if (!uri)
    throw asRequestError(
      new CheckError('untrusted_chain', 'The request is not signed.', { chainFault: chainFault('missing') }),
    )
  if (!isSafeUrl(uri, wallet.settings.allowLoopbackHttp)) throw requestInvalid('The request_uri is not an https URL.')

  const post = method === 'post' ? await prepareRequestPost() : undefined
  const answer = await send(wallet, 'verifier', uri, {
    ...post?.init,
    headers: { accept: `application/${REQUEST_OBJECT}` },
  })
  if (!answer.ok) throw new WalletError('request_expired', describeRefusal(answer), { party: 'verifier' })
  const text = answer.text.trim()
  return post ? { jwt: await post.open(text), walletNonce: post.walletNonce } : { jwt: text }
}
