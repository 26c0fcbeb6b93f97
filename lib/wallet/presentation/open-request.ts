import { cards } from '../cards/card'
import { requestOpened } from '../lifecycle/check-schedule'
import { requireActivated } from '../lifecycle/standing'
import { parseLink } from '../links/parse-link'
import { type LogEntry, logEntries, logFailure, newEntry } from '../log/log'
import { fetchTrustAnchors } from '../trust-anchors'
import type { Wallet } from '../wallet'
import { type ChosenShare, chooseShares, claimsRequested } from './choose-shares'
import { describeVerifier } from './describe-verifier'
import { asRequestError, fetchRequest } from './fetch-request'
import { RequestError } from './request-error'
import type { RequestView } from './request-view'
import { type ReplyAddress, replyAddressOf } from './send-response'

/** A verified request that waits for the person's decision. */
export type OpenRequest = {
  view: RequestView
  shares: ChosenShare[]
  reply: ReplyAddress
  entry: LogEntry
  /** In seconds since 1970. */
  expiresAt: number | undefined
  /** The encrypted answer, once it is signed. Another try sends the same bytes and uses no further copy. */
  response?: string
}

/** Sends the verifier nothing: whether this wallet could answer is for its holder to reveal. */
export async function openRequest(wallet: Wallet, link: string): Promise<OpenRequest> {
  await requireActivated(wallet)
  const { parameters } = parseLink(link)
  const entry = newEntry(wallet, { type: 'presentation' })
  try {
    const [{ certificate, parse }, registrars, held] = await Promise.all([
      fetchRequest(wallet, parameters),
      fetchTrustAnchors(wallet, 'registrars'),
      cards.list(wallet.vault),
    ])
    const { organizationIdentifier, subject, commonName } = certificate
    entry.party = { id: organizationIdentifier ?? subject, name: { '': commonName || subject } }

    const request = parse()
    const verifier = await describeVerifier(wallet, certificate, request, registrars)
    entry.purpose = verifier.purpose
    entry.privacyPolicy = verifier.privacyPolicy
    entry.requested = claimsRequested(request.dcql_query, held)

    const unanswered = {
      view: { verifier, shares: [] },
      shares: [],
      reply: replyAddressOf(wallet, request),
      entry,
      expiresAt: request.exp,
    }
    const shares = chooseShares(request.dcql_query, held, wallet.now())
    if (typeof shares === 'string') throw new RequestError(shares, shares, { request: unanswered })
    await wallet.vault.write(logEntries.put(entry), requestOpened(wallet.now()))
    return { ...unanswered, view: { verifier, shares }, shares }
  } catch (error) {
    throw await logFailure(wallet, entry, asRequestError(error))
  }
}
