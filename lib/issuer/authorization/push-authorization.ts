import { z } from 'zod'
import { randomToken } from '@/lib/formats/bytes'
import { addSeconds, MINUTE } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { HttpError, refusal } from '@/lib/platform/http/http-error'
import { readForm, validate } from '@/lib/platform/http/read-body'
import { spendOnce } from '@/lib/platform/spend-once'
import {
  authorizationDetailsSchema,
  type PushedRequest,
  pushedRequestSchema,
  REQUEST_URI_PREFIX,
} from '@/lib/protocol/oauth/pushed-request'
import { authenticateClient } from '../authenticate-client'
import { readDpop } from '../check-dpop'
import { endpointUrl } from '../endpoints'
import { CONFIGURATIONS } from '../pid/pid-configurations'
import type { AuthorizationRequest } from './authorization'
import { checkRedirectUri } from './redirect-uri'

/** FAPI 2.0 wants less than ten minutes. */
const LIFETIME = 9 * MINUTE
const CARD_PIN_TRIES = 3

const invalidDetails = refusal(400, 'invalid_authorization_details')

export async function pushAuthorization(http: Request): Promise<Response> {
  const now = new Date()
  const form = await readForm(http, z.record(z.string(), z.string()))
  const client = await authenticateClient(http, form.client_id, now)
  const pushed = validate(pushedRequestSchema, form)

  if (pushed.response_type !== 'code')
    throw new HttpError(400, 'unsupported_response_type', 'response_type must be code.')
  checkRedirectUri(pushed.redirect_uri, client.clientId)

  const dpop = http.headers.has('dpop')
    ? await readDpop(http, { url: endpointUrl('par'), now, refuse: (code) => refusal(400, code) })
    : undefined
  if (dpop && pushed.dpop_jkt && dpop.jkt !== pushed.dpop_jkt) {
    throw new HttpError(400, 'invalid_dpop_proof', 'dpop_jkt is not the thumbprint of the DPoP key.')
  }

  const request: AuthorizationRequest = {
    clientId: client.clientId,
    redirectUri: pushed.redirect_uri,
    state: pushed.state,
    codeChallenge: pushed.code_challenge,
    dpopJkt: dpop?.jkt ?? pushed.dpop_jkt,
    ...requestedConfigurations(pushed),
  }
  await spendOnce(client.proof, ...(dpop ? [dpop.proof] : []))

  const id = randomToken()
  await database('issuer').issuerAuthorization.createMany({
    data: { id, request, triesLeft: CARD_PIN_TRIES, expiresAt: addSeconds(now, LIFETIME) },
  })
  return Response.json({ request_uri: REQUEST_URI_PREFIX + id, expires_in: LIFETIME }, { status: 201 })
}

function requestedConfigurations(
  pushed: PushedRequest,
): Pick<AuthorizationRequest, 'configurationIds' | 'detailedIds'> {
  const offered = `This issuer offers ${[...CONFIGURATIONS.keys()].join(', ')}.`
  const details = validate(authorizationDetailsSchema.optional(), pushed.authorization_details, invalidDetails)
  const detailedIds = [...new Set(details?.map((detail) => detail.credential_configuration_id))]
  if (!detailedIds.every((id) => CONFIGURATIONS.has(id))) {
    throw invalidDetails(`A credential_configuration_id is unknown. ${offered}`)
  }

  // OpenID4VCI has an issuer ignore the scopes that it does not know.
  const scopes = pushed.scope?.split(' ').filter((scope) => CONFIGURATIONS.has(scope)) ?? []
  const configurationIds = [...new Set([...scopes, ...detailedIds])]
  if (configurationIds.length === 0)
    throw new HttpError(400, 'invalid_scope', `The scope names no credential. ${offered}`)
  return { configurationIds, detailedIds }
}
