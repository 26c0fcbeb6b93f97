import { CheckError } from '@/lib/formats/check-error'
import type { PresentationRequest } from '@/lib/protocol/openid4vp/request-object'
import { PAYMENT } from '@/lib/protocol/openid4vp/transaction-data'
import { ceremonyIn, isCeremony } from '@/lib/protocol/pseudonym/ceremony'
import { type Card, cards } from '../cards/card'
import { requestOpened } from '../lifecycle/check-schedule'
import { requireActivated } from '../lifecycle/standing'
import { parseLink } from '../links/parse-link'
import { type LogEntry, logEntries, logFailure, newEntry } from '../log/log'
import { plainText } from '../plain-text'
import { entryTypeOf, openCeremony } from '../pseudonyms/open-ceremony'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { claimsBeyond, claimsRequested } from './claim-lists'
import { describeVerifier } from './describe-verifier'
import { asRequestError, fetchRequest } from './fetch-request'
import { findNeeds } from './find-needs'
import { RequestError } from './request-error'
import type { RequestView, Share, Transaction } from './request-view'
import { resolveTrustedLists } from './resolve-trusted-lists'
import { fetchRevocationLists } from './revocation-lists'
import { defaultSelection, selectedShares } from './selection'
import { type ReplyAddress, replyAddressOf, sendError } from './send-response'
import { readTransactions } from './transactions'
import type { VerifierView } from './verifier-view'

/** A verified request that waits for the person's decision. */
export type OpenRequest = {
  view: RequestView
  /** What leaves unless the person chooses otherwise. */
  shares: Share[]
  reply: ReplyAddress
  entry: LogEntry
  /** In seconds since 1970. */
  expiresAt: number | undefined
  /** The answer as it is posted, once it is signed. Another try sends the same bytes and uses no further copy. */
  response?: string
  /** The pseudonym that is in that answer. */
  pseudonymId?: string
}

/** Tells the verifier nothing that depends on the cards: whether this wallet could answer is for its holder to reveal. */
export async function openRequest(wallet: Wallet, link: string): Promise<OpenRequest> {
  await requireActivated(wallet)
  const { parameters } = parseLink(link)
  const entry = newEntry(wallet, { type: 'presentation' })
  try {
    const lists = fetchRevocationLists(wallet)
    const [signed, held] = await Promise.all([fetchRequest(wallet, parameters), cards.list(wallet.vault)])
    const { path, parse, draft } = signed
    const [{ organizationIdentifier, subject, commonName }] = path
    entry.party = { id: plainText(organizationIdentifier ?? subject), name: { '': plainText(commonName || subject) } }

    const request = draft ? await (await import('./read-draft-request')).readDraftRequest(wallet, draft) : parse()
    const [verifier, dcql_query] = await Promise.all([
      describeVerifier(wallet, signed, request, lists),
      resolveTrustedLists(wallet, request.dcql_query),
    ])
    const opened = await matchRequest(wallet, { request: { ...request, dcql_query }, verifier, held }, entry)
    await wallet.vault.write(logEntries.put(entry), requestOpened(wallet.now()))
    return opened
  } catch (error) {
    throw await logFailure(wallet, entry, withName(asRequestError(error), entry))
  }
}

/** Fills in the log entry as it goes, so that a refusal is logged with all that was known by then. */
async function matchRequest(
  wallet: Wallet,
  { request, verifier, held }: { request: PresentationRequest; verifier: VerifierView; held: Card[] },
  entry: LogEntry,
): Promise<OpenRequest> {
  const { dcql_query: query } = request
  const beyond = query.credentials.map((asked) => claimsBeyond(asked, verifier.registered?.credentials, held))
  const unregistered = beyond.flat()
  const unregisteredIds = new Set(query.credentials.filter((_, index) => beyond[index]?.length).map(({ id }) => id))
  const shown = withPlainText(verifier)
  entry.verifier = shown
  entry.purpose = shown.purpose
  entry.requested = claimsRequested(
    query.credentials.filter((asked) => !isCeremony(asked)),
    held,
  )
  entry.unregistered = unregistered

  const asked = ceremonyIn(query)
  if (asked) entry.type = entryTypeOf(asked)
  const ceremony = asked && (await openCeremony(wallet, asked, verifier))
  const lacksPseudonym = ceremony?.action === 'sign_in' && ceremony.held.length === 0

  const reply = replyAddressOf(wallet, request)
  const transactions = await acceptTransactions(wallet, request, reply)
  entry.transactions = transactions.map(({ content }) => (content.type === PAYMENT ? 'payment' : 'confirmation'))

  const view = { verifier: shown, unregistered, transactions, needs: [], ceremony }
  const unanswered = { view, shares: [], reply, entry, expiresAt: request.exp }
  const needs = findNeeds(query, { held, transactions, unregisteredIds, lacksPseudonym, now: wallet.now() })
  if ('code' in needs) throw new RequestError(needs.code, needs.code, { request: unanswered, demands: needs.demands })
  return { ...unanswered, view: { ...view, needs }, shares: selectedShares(needs, defaultSelection(needs)) }
}

/** Every wallet of this kind refuses the same transaction data, so the verifier may be told at once. */
async function acceptTransactions(
  wallet: Wallet,
  request: PresentationRequest,
  reply: ReplyAddress,
): Promise<Transaction[]> {
  try {
    return readTransactions(request.transaction_data, request.dcql_query)
  } catch (error) {
    if (!(error instanceof CheckError)) throw error
    throw new RequestError('invalid_transaction_data', error.message, await sendError(wallet, reply, error.code))
  }
}

const withPlainText = (verifier: VerifierView): VerifierView =>
  JSON.parse(JSON.stringify(verifier), (_, value) => (typeof value === 'string' ? plainText(value) : value))

const withName = (error: unknown, { party }: LogEntry): unknown =>
  error instanceof WalletError && error.code === 'verifier_revoked'
    ? new RequestError(error.code, error.message, { verifierName: party?.name[''] })
    : error
