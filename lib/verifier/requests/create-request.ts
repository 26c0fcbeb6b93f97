import { randomUUID } from 'node:crypto'
import { randomToken } from '@/lib/formats/bytes'
import { CREDENTIAL_FORMATS } from '@/lib/formats/credential'
import { addSeconds, MINUTE } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { requestLink, startExchange } from '@/lib/platform/exchange/exchange'
import { invalidRequest } from '@/lib/platform/http/http-error'
import { readJson } from '@/lib/platform/http/read-body'
import { verifierAddress, walletLink } from '@/lib/platform/identifiers'
import type { DcqlQuery } from '@/lib/protocol/dcql/query'
import { type CreatedRequest, newRequestSchema } from '@/lib/protocol/verifier-api/requests'
import { exchanges, exchangeUri } from '../exchange/exchange'
import { requestKeyPurpose } from '../keys'
import { authenticate } from '../relying-parties/authenticate'
import { checkRedirectUri } from '../relying-parties/check-redirect-uri'
import { chooseIntendedUse } from '../relying-parties/choose-intended-use'

const REQUEST_LIFETIME = 10 * MINUTE

export async function createRequest(http: Request): Promise<Response> {
  const party = await authenticate(http)
  const {
    dcql_query,
    redirect_uri: redirectUri,
    intended_use,
    accept_states: accept,
  } = await readJson(http, newRequestSchema)
  checkFormats(dcql_query)
  const query = withKnownMeta(dcql_query)
  const objection = redirectUri === undefined ? undefined : checkRedirectUri(redirectUri, party)
  if (objection) throw invalidRequest(`redirect_uri: ${objection}.`)
  const use = chooseIntendedUse(party, query, intended_use)

  const now = new Date()
  const expiresAt = addSeconds(now, REQUEST_LIFETIME)
  const id = randomUUID()
  const exchangeId = randomToken(16)
  const exchange = await startExchange({
    keyPurpose: requestKeyPurpose(party.id),
    registration: use.certificate,
    query,
    responseUri: exchangeUri(exchangeId, 'response'),
    expiresAt,
    now,
  })
  const sealedExchange = await exchanges.seal({ ...exchange, redirectUri, accept }, id)
  await database('verifier').verifierRequest.createMany({
    data: { id, exchangeId, relyingPartyId: party.id, status: 'pending', sealedExchange, expiresAt },
  })

  const requestUrl = requestLink(exchange, exchangeUri(exchangeId, 'request'))
  return Response.json(
    {
      id,
      request_url: requestUrl,
      wallet_url: walletLink(requestUrl),
      expires_at: expiresAt.toISOString(),
    } satisfies CreatedRequest,
    { status: 201, headers: { location: `${verifierAddress()}/v1/requests/${id}` } },
  )
}

function checkFormats({ credentials }: DcqlQuery): void {
  const index = credentials.findIndex(({ format }) => !CREDENTIAL_FORMATS.some((known) => known === format))
  if (index >= 0) {
    throw invalidRequest(`dcql_query.credentials.${index}.format: must be one of ${CREDENTIAL_FORMATS.join(', ')}.`)
  }
}

/** `meta` may hold anything, to any depth. We sign only the member that we check the answer against. */
function withKnownMeta(query: DcqlQuery): DcqlQuery {
  const credentials = query.credentials.map((credential) => {
    const { doctype_value, vct_values } = credential.meta
    return { ...credential, meta: credential.format === 'mso_mdoc' ? { doctype_value } : { vct_values } }
  })
  return { ...query, credentials }
}
