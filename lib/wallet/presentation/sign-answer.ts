import { checkValidity } from '@/lib/formats/time'
import { hashTransactions } from '@/lib/protocol/openid4vp/transaction-data'
import { loadFormat } from '@/lib/protocol/presentation/credential-formats'
import type { VpToken } from '@/lib/protocol/presentation/verify-vp-token'
import { canRefill } from '../cards/card'
import { refill } from '../issuance/refill'
import { logEntries } from '../log/log'
import type { PinAccess } from '../provider/pin-access'
import { signRemotely, signWithPseudonym } from '../provider/sign-remotely'
import { type CeremonyAnswer, prepareNewPseudonym, prepareSignIn } from '../pseudonyms/answer-ceremony'
import { entryTypeOf } from '../pseudonyms/open-ceremony'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { claimsPresented } from './claim-lists'
import type { OpenRequest } from './open-request'
import type { Share } from './request-view'
import { type Selection, selectedCeremony, selectedPseudonym, selectedShares } from './selection'
import { findShortage, pickCopies, takeCopies } from './take-copies'
import { signerOf } from './transactions'

const checkStillOpen = (wallet: Wallet, { expiresAt }: OpenRequest): void =>
  checkValidity('request', { exp: expiresAt }, wallet.now())

/** Signs all that was chosen, and notes it in the vault as given. */
export async function signAnswer(
  wallet: Wallet,
  request: OpenRequest,
  selection: Selection,
  access: PinAccess,
): Promise<VpToken> {
  const { view, entry } = request
  const ceremony = selectedCeremony(view, selection)
  entry.type = ceremony ? entryTypeOf(ceremony) : 'presentation'
  entry.pseudonym = undefined
  checkStillOpen(wallet, request)
  const pseudonym = await prepareCeremony(wallet, request, selection, access)
  return signShares(wallet, request, { shares: selectedShares(view.needs, selection), pseudonym }, access)
}

async function prepareCeremony(
  wallet: Wallet,
  { view, reply, entry }: OpenRequest,
  selection: Selection,
  access: PinAccess,
): Promise<CeremonyAnswer | undefined> {
  const ceremony = selectedCeremony(view, selection)
  const occasion = { binding: { aud: reply.clientId, nonce: reply.nonce }, partyName: view.verifier.name }
  if (ceremony?.action === 'register')
    return prepareNewPseudonym(wallet, ceremony, { ...occasion, alias: selection.alias }, access)

  const chosen = selectedPseudonym(view, selection)
  if (!ceremony || !chosen) return undefined
  const answer = await prepareSignIn(wallet, ceremony, { ...occasion, id: chosen.id })
  // Before the PIN, so that an attempt that ends there is in this pseudonym's history.
  entry.pseudonym = answer.logged
  return answer
}

async function signShares(
  wallet: Wallet,
  request: OpenRequest,
  chosen: { shares: Share[]; pseudonym: CeremonyAnswer | undefined },
  access: PinAccess,
): Promise<VpToken> {
  const { view, reply, entry } = request
  const { shares, pseudonym } = chosen
  await refillIfShort(wallet, shares, access)

  async function prepare() {
    checkStillOpen(wallet, request)
    const prepared = (await pickCopies(wallet, shares)).map(async ({ share, copy }) => {
      const format = await loadFormat(share.format)
      const own = view.transactions.filter((_, index) => signerOf(index, shares) === share)
      const hashes = hashTransactions(own.map(({ encoded }) => encoded))
      const unsigned = await format.present(copy.credential, share.paths, { ...reply, now: wallet.now() }, hashes)
      return { share, copy, handle: copy.handle, unsigned }
    })
    return Promise.all(prepared)
  }
  const { presentations, response } = pseudonym
    ? await signWithPseudonym(access.withPin, pseudonym, prepare)
    : { presentations: await signRemotely(access.withPin, prepare), response: undefined }

  // From here the values count as given: a lost answer does not show that they never arrived.
  const given = { presented: claimsPresented(shares), pseudonym: pseudonym?.logged }
  const alongside = async () => [logEntries.put({ ...entry, ...given }), ...((await pseudonym?.changes()) ?? [])]
  if (!(await takeCopies(wallet, presentations, alongside))) return signShares(wallet, request, chosen, access)
  Object.assign(entry, given)
  request.pseudonymId = pseudonym?.id

  const answerTo = (id: string) => presentations.filter(({ share }) => share.queryId === id).map(({ signed }) => signed)
  const token: VpToken = Object.fromEntries(shares.map(({ queryId }) => [queryId, answerTo(queryId)]))
  return pseudonym && response ? { ...token, [pseudonym.queryId]: [response] } : token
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
