import { checkValidity } from '@/lib/formats/time'
import { hashTransactions } from '@/lib/protocol/openid4vp/transaction-data'
import { loadFormat } from '@/lib/protocol/presentation/credential-formats'
import { canRefill } from '../cards/card'
import { refill } from '../issuance/refill'
import { ended, logEntries, logFailure } from '../log/log'
import type { AskPin } from '../pin/pin-prompt'
import { type PinAccess, pinAccess } from '../provider/pin-access'
import { signRemotely } from '../provider/sign-remotely'
import type { Wallet } from '../wallet'
import { asWalletError, WalletError } from '../wallet-error'
import { claimsPresented } from './claim-lists'
import { asRequestError } from './fetch-request'
import type { OpenRequest } from './open-request'
import { RequestError } from './request-error'
import type { Share } from './request-view'
import { defaultSelection, gapIn, type Selection, selectedShares } from './selection'
import { encryptResponse, type Sent, sendResponse } from './send-response'
import { findShortage, pickCopies, takeCopies } from './take-copies'
import { signerOf } from './transactions'

/** Answers a request that the person has agreed to. */
export async function present(
  wallet: Wallet,
  request: OpenRequest,
  askPin: AskPin,
  selection: Selection = defaultSelection(request.view.needs),
): Promise<Sent> {
  const { view, reply, entry } = request
  if (gapIn(view, selection)) throw new WalletError('unexpected', 'What was chosen does not answer the request.')
  const shares = selectedShares(view.needs, selection)
  const isRepeat = request.response !== undefined
  try {
    request.response ??= await encryptResponse(reply, {
      vp_token: await signShares(wallet, request, shares, pinAccess(wallet, askPin)),
    })
    const sent = await sendResponse(wallet, reply, request.response)
    // The wallet may have locked meanwhile. The entry names what was sent already, and the way back must not be lost.
    await wallet.vault.write(ended(entry, 'completed')).catch(() => undefined)
    return sent
  } catch (cause) {
    const error = asWalletError(asRequestError(cause))
    const isVerdict = error instanceof RequestError && (!isRepeat || error.redirectUri !== undefined)
    if (!request.response || isVerdict) throw await logFailure(wallet, entry, error)

    // A verifier takes one answer, so refusing a repeat may just mean that the first arrived.
    const unconfirmed = await logFailure(
      wallet,
      entry,
      new WalletError('answer_unconfirmed', error.message, { party: 'verifier' }),
    )
    throw error instanceof RequestError ? unconfirmed : error
  }
}

async function signShares(
  wallet: Wallet,
  request: OpenRequest,
  shares: Share[],
  access: PinAccess,
): Promise<Record<string, string[]>> {
  const { view, reply, entry } = request
  const checkStillOpen = () => checkValidity('request', { exp: request.expiresAt }, wallet.now())
  checkStillOpen()
  await refillIfShort(wallet, shares, access)

  const presentations = await signRemotely(access.withPin, async () => {
    checkStillOpen()
    const prepared = (await pickCopies(wallet, shares)).map(async ({ share, copy }) => {
      const format = await loadFormat(share.format)
      const own = view.transactions.filter((_, index) => signerOf(index, shares) === share)
      const hashes = hashTransactions(own.map(({ encoded }) => encoded))
      const unsigned = await format.present(copy.credential, share.paths, { ...reply, now: wallet.now() }, hashes)
      return { share, copy, handle: copy.handle, unsigned }
    })
    return Promise.all(prepared)
  })

  // From here the values count as given: a lost answer does not show that they never arrived.
  const presented = claimsPresented(shares)
  if (!(await takeCopies(wallet, presentations, logEntries.put({ ...entry, presented }))))
    return signShares(wallet, request, shares, access)
  entry.presented = presented
  const answerTo = (id: string) => presentations.filter(({ share }) => share.queryId === id).map(({ signed }) => signed)
  return Object.fromEntries(shares.map(({ queryId }) => [queryId, answerTo(queryId)]))
}

async function refillIfShort(wallet: Wallet, shares: Share[], access: PinAccess): Promise<void> {
  const refilled = new Set<string>()
  for (let short = await findShortage(wallet, shares); short; short = await findShortage(wallet, shares)) {
    const { card, holding } = short
    const name = `${card.id} ${holding.configurationId}`
    if (!canRefill(card, wallet.now()) || refilled.has(name)) throw new WalletError('no_copies_left')
    refilled.add(name)
    await refill(wallet, card, [holding], access)
  }
}
