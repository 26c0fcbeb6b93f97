import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import { HOUR } from '@/lib/formats/time'
import { pushedResponseSchema } from '@/lib/protocol/oauth/pushed-request'
import type { IssuerMetadata } from '@/lib/protocol/openid4vci/issuer-metadata'
import { withParameters } from '@/lib/protocol/urls'
import { lookSchema } from '../cards/card'
import { logEntries, logFailure, newEntry } from '../log/log'
import type { AskPin } from '../pin/pin-prompt'
import { pinAccess } from '../provider/pin-access'
import type { Change } from '../vault/vault'
import type { Wallet } from '../wallet'
import type { CatalogueItem } from './catalogue'
import { connectToIssuer, issuerRefused } from './issuer-connection'
import { pendingIssuances } from './pending-issuance'
import { postAsClient } from './post-as-client'

/** Pushes the authorization request. The browser then goes to `authorizationUrl`, where the person identifies. */
export async function startIssuance(
  wallet: Wallet,
  item: CatalogueItem,
  askPin: AskPin,
): Promise<{ authorizationUrl: string }> {
  const { issuer, configurationIds, isPid } = item
  const entry = newEntry(wallet, { type: 'issuance', card: item.name, party: { id: issuer, name: item.issuerName } })
  try {
    const connection = await connectToIssuer(wallet, issuer, pinAccess(wallet, askPin))
    const { server, clientId, metadata } = connection
    const state = randomToken()
    const codeVerifier = randomToken()

    const answer = await postAsClient(connection, server.pushed_authorization_request_endpoint, {
      response_type: 'code',
      redirect_uri: wallet.settings.redirectUri,
      code_challenge: sha256Base64Url(codeVerifier),
      code_challenge_method: 'S256',
      state,
      issuer_state: item.issuerState,
      ...askFor(metadata, configurationIds),
    })
    if (!answer.ok) throw issuerRefused(answer)
    const { request_uri } = answer.json(pushedResponseSchema)

    const started = { id: entry.id, startedAt: wallet.now().getTime(), server: server.issuer, state, codeVerifier }
    await wallet.vault.write(
      ...(await forgetAbandoned(wallet)),
      pendingIssuances.put({ ...started, issuer, configurationIds, isPid, look: lookSchema.parse(item) }),
      logEntries.put(entry),
    )
    return { authorizationUrl: withParameters(server.authorization_endpoint, { client_id: clientId, request_uri }) }
  } catch (error) {
    throw await logFailure(wallet, entry, error)
  }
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
    ({ startedAt, seed }) => startedAt < before && !seed,
  )
  return abandoned.map(({ id }) => pendingIssuances.delete(id))
}
