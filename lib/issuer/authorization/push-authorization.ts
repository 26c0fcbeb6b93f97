import { z } from 'zod'
import { randomToken } from '@/lib/formats/bytes'
import { addSeconds, MINUTE } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { HttpError, refusal } from '@/lib/platform/http/http-error'
import { readForm, validate } from '@/lib/platform/http/read-body'
import { spendOnce } from '@/lib/platform/spend-once'
import { pushedRequestSchema, REQUEST_URI_PREFIX } from '@/lib/protocol/oauth/pushed-request'
import { authenticateClient } from '../authenticate-client'
import { readDpop } from '../check-dpop'
import { checkTarget } from '../check-target'
import { endpointUrl } from '../endpoints'
import type { AuthorizationRequest } from './authorization'
import { askForPid } from './pid-presentation'
import { checkRedirectUri } from './redirect-uri'
import { requestedCredentials } from './requested-credentials'

/** FAPI 2.0 wants less than ten minutes. */
const LIFETIME = 9 * MINUTE
const CARD_PIN_TRIES = 3

export async function pushAuthorization(http: Request): Promise<Response> {
  const now = new Date()
  const form = await readForm(http, z.record(z.string(), z.string()))
  const client = await authenticateClient(http, form.client_id, now)
  const pushed = validate(pushedRequestSchema, form)

  if (pushed.response_type !== 'code')
    throw new HttpError(400, 'unsupported_response_type', 'response_type must be code.')
  checkRedirectUri(pushed.redirect_uri, client.clientId)
  checkTarget(form)

  const dpop = http.headers.has('dpop')
    ? await readDpop(http, { url: endpointUrl('par'), now, refuse: (code) => refusal(400, code) })
    : undefined
  if (dpop && pushed.dpop_jkt && dpop.jkt !== pushed.dpop_jkt) {
    throw new HttpError(400, 'invalid_dpop_proof', 'dpop_jkt is not the thumbprint of the DPoP key.')
  }

  const { offer, ...requested } = await requestedCredentials(pushed, now)
  const request: AuthorizationRequest = {
    clientId: client.clientId,
    redirectUri: pushed.redirect_uri,
    state: pushed.state,
    codeChallenge: pushed.code_challenge,
    dpopJkt: dpop?.jkt ?? pushed.dpop_jkt,
    ...requested,
    offerId: offer?.recordId,
  }
  const id = randomToken()
  const expiresAt = addSeconds(now, LIFETIME)
  const pidRequest = offer?.configuration.type.pid_required ? await askForPid(id, expiresAt, now) : undefined
  await spendOnce(client.proof, ...(dpop ? [dpop.proof] : []))

  await database('issuer').issuerAuthorization.createMany({
    data: { id, request, triesLeft: CARD_PIN_TRIES, sealedExchange: pidRequest?.sealed, expiresAt },
  })
  // `presentation_request` is ours: a wallet that knows it can show its PID without a visit to the page.
  return Response.json(
    { request_uri: REQUEST_URI_PREFIX + id, expires_in: LIFETIME, presentation_request: pidRequest?.link },
    { status: 201 },
  )
}
