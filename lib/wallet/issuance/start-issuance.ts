import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import { HOUR } from '@/lib/formats/time'
import { pushedResponseSchema } from '@/lib/protocol/oauth/pushed-request'
import type { IssuerMetadata } from '@/lib/protocol/openid4vci/issuer-metadata'
import { withParameters } from '@/lib/protocol/urls'
import { lookSchema } from '../cards/card'
import { describeRefusal } from '../http'
import { logEntries, logFailure, newEntry } from '../log/log'
import type { AskPin } from '../pin/pin-prompt'
import { pinAccess } from '../provider/pin-access'
import type { Change } from '../vault/vault'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import type { CatalogueItem } from './catalogue'
import { connectToIssuer, type IssuerConnection, issuerRefused } from './issuer-connection'
import { canResume, type PendingIssuance, pendingIssuances, responseFor } from './pending-issuance'
import { postAsClient } from './post-as-client'

/** How an issuance goes on. */
export type NextStep =
  /** The person identifies or confirms at the issuer, which sends the browser back. */
  | { next: 'browser'; authorizationUrl: string }
  /** The issuer wants a PID. `authorizationResponseIn` reads the address that presenting it leads to. */
  | { next: 'present'; link: string }
  /** Nothing more is needed before `finishIssuance`. */
  | { next: 'finish'; response: URLSearchParams }

export async function startIssuance(wallet: Wallet, item: CatalogueItem, askPin: AskPin): Promise<NextStep> {
  const { issuer, configurationIds, isPid, preAuthorized, replacesCardId } = item
  const entry = newEntry(wallet, { type: 'issuance', card: item.name, party: { id: issuer, name: item.issuerName } })
  try {
    const connection = await connectToIssuer(wallet, issuer, pinAccess(wallet, askPin))
    const pending = {
      id: entry.id,
      startedAt: wallet.now().getTime(),
      issuer,
      server: connection.server.issuer,
      configurationIds,
      look: lookSchema.parse(item),
      isPid,
      state: randomToken(),
      codeVerifier: randomToken(),
      preAuthorized,
      replacesCardId,
    }
    const step: NextStep = preAuthorized
      ? { next: 'finish', response: responseFor(pending) }
      : await pushRequest(connection, pending, item)
    await wallet.vault.write(...(await forgetAbandoned(wallet)), pendingIssuances.put(pending), logEntries.put(entry))
    return step
  } catch (error) {
    throw await logFailure(wallet, entry, error)
  }
}

async function pushRequest(
  connection: IssuerConnection,
  pending: PendingIssuance,
  { issuerState }: CatalogueItem,
): Promise<NextStep> {
  const { wallet, server, clientId, metadata } = connection
  const answer = await postAsClient(connection, server.pushed_authorization_request_endpoint, {
    response_type: 'code',
    redirect_uri: wallet.settings.redirectUri,
    code_challenge: sha256Base64Url(pending.codeVerifier),
    code_challenge_method: 'S256',
    state: pending.state,
    issuer_state: issuerState,
    ...askFor(metadata, pending.configurationIds),
  })
  if (answer.error?.error_description?.startsWith('issuer_state'))
    throw new WalletError('offer_closed', describeRefusal(answer), { party: 'issuer' })
  if (!answer.ok) throw issuerRefused(answer)

  const { request_uri, presentation_request: link } = answer.json(pushedResponseSchema)
  if (link) return { next: 'present', link }
  return {
    next: 'browser',
    authorizationUrl: withParameters(server.authorization_endpoint, { client_id: clientId, request_uri }),
  }
}

/** The parameters of an address that leads to this wallet's own callback, so that it need not leave the page and lock. */
export function authorizationResponseIn(
  { settings }: Wallet,
  redirectUri: string | undefined,
): URLSearchParams | undefined {
  return redirectUri?.startsWith(`${settings.redirectUri}?`) ? new URL(redirectUri).searchParams : undefined
}

/** By scope, as HAIP wants, unless the issuer names none. */
function askFor(metadata: IssuerMetadata, configurationIds: string[]): Record<string, string> {
  const scopes = configurationIds.map((id) => metadata.credential_configurations_supported[id]?.scope)
  if (scopes.every(Boolean)) return { scope: [...new Set(scopes)].join(' ') }
  const details = configurationIds.map((id) => ({ type: 'openid_credential', credential_configuration_id: id }))
  return { authorization_details: JSON.stringify(details) }
}

async function forgetAbandoned(wallet: Wallet): Promise<Change[]> {
  const before = wallet.now().getTime() - HOUR * 1000
  const abandoned = (await pendingIssuances.list(wallet.vault)).filter(
    (pending) => pending.startedAt < before && !canResume(pending),
  )
  return abandoned.map(({ id }) => pendingIssuances.delete(id))
}
