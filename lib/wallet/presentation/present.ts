import { ended, logFailure } from '../log/log'
import type { AskPin } from '../pin/pin-prompt'
import { pinAccess } from '../provider/pin-access'
import { confirmPseudonym, discardPseudonym } from '../pseudonyms/answer-ceremony'
import { RepeatRefused } from '../relay/with-relay'
import type { Wallet } from '../wallet'
import { asWalletError, WalletError } from '../wallet-error'
import { asRequestError } from './fetch-request'
import type { OpenRequest } from './open-request'
import { RequestError } from './request-error'
import { defaultSelection, gapIn, type Selection } from './selection'
import { encodeResponse, type Sent, sendResponse } from './send-response'
import { signAnswer } from './sign-answer'

/** Answers a request that the person has agreed to. */
export async function present(
  wallet: Wallet,
  request: OpenRequest,
  askPin: AskPin,
  selection: Selection = defaultSelection(request.view.needs),
): Promise<Sent> {
  const { view, reply, entry } = request
  if (gapIn(view, selection)) throw new WalletError('unexpected', 'What was chosen does not answer the request.')
  const isRepeat = request.response !== undefined
  try {
    if (request.response === undefined) {
      const vpToken = await signAnswer(wallet, request, selection, pinAccess(wallet, askPin))
      request.response = await encodeResponse(reply, reply.submit?.(vpToken) ?? { vp_token: vpToken })
    }
    const sent = await sendResponse(wallet, reply, request.response)
    // The wallet may have locked meanwhile. The entry names what was sent already, and the way back must not be lost.
    await wallet.vault.write(ended(entry, 'completed')).catch(() => undefined)
    if (request.pseudonymId) await confirmPseudonym(wallet, request.pseudonymId).catch(() => undefined)
    return sent
  } catch (cause) {
    const error = asWalletError(asRequestError(cause))
    const isVerdict = error instanceof RequestError && (!isRepeat || error.redirectUri !== undefined)
    if (isVerdict && request.pseudonymId && entry.type === 'pseudonym_registration')
      await discardPseudonym(wallet, request.pseudonymId).catch(() => undefined)
    if (!request.response || isVerdict) throw await logFailure(wallet, entry, error)

    // A verifier takes one answer, so refusing a repeat may just mean that the first arrived.
    const unconfirmed = await logFailure(
      wallet,
      entry,
      new WalletError('answer_unconfirmed', error.message, { party: 'verifier' }),
    )
    // A browser that hides the verifier's reply has sent the answer all the same.
    const wasHidden = error.code === 'relay_declined' || error.cause instanceof RepeatRefused
    throw error instanceof RequestError || wasHidden ? unconfirmed : error
  }
}
