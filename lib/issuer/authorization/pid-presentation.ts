import { CheckError } from '@/lib/formats/check-error'
import type { StatusReference } from '@/lib/formats/status-list/reference'
import { database } from '@/lib/platform/database/client'
import {
  type Exchange,
  exchangeSchema,
  requestLink,
  requestObjectResponse,
  startExchange,
} from '@/lib/platform/exchange/exchange'
import { readWalletResponse, type WalletResponse } from '@/lib/platform/exchange/read-wallet-response'
import { issuersSay, verifyAnswer } from '@/lib/platform/exchange/verify-answer'
import { HttpError } from '@/lib/platform/http/http-error'
import { sealer } from '@/lib/platform/keys/sealed'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import { HOLDER_MISMATCH } from '@/lib/protocol/openid4vci/pid'
import { endpointUrl } from '../endpoints'
import { DATA_KEY, PID_REQUEST_KEY } from '../keys'
import { findOpenOffer, offerClaims } from '../offers/offer'
import { registrationFor } from '../registrations'
import {
  type AuthorizationRequest,
  authorizationRequestSchema,
  authorizationResponse,
  stillOpen,
} from './authorization'
import type { Identification } from './authorization-code'
import { grantCode } from './grant-code'
import { isOfferedTo, PID_QUERY } from './pid-query'

const exchanges = sealer(DATA_KEY, 'PID request', exchangeSchema)

const uriOf = (authorizationId: string, part: 'request' | 'response'): string =>
  `${endpointUrl('presentations')}/${authorizationId}/${part}`

const closed = (status: number): HttpError =>
  new HttpError(status, 'invalid_request', 'The request is unknown, has expired or has been answered.')

export async function askForPid(id: string, expiresAt: Date, now: Date): Promise<{ sealed: string; link: string }> {
  const question = {
    signer: await certifiedKey(PID_REQUEST_KEY, now),
    registration: await registrationFor('holder'),
    query: PID_QUERY,
    answerTo: { responseUri: uriOf(id, 'response') },
  }
  const exchange = await startExchange({ ...question, expiresAt, now })
  return { sealed: await exchanges.seal(exchange, id), link: requestLink(exchange, uriOf(id, 'request')) }
}

export async function pidRequestLink(id: string, sealedExchange: string): Promise<string | undefined> {
  const exchange = await exchanges.open(sealedExchange, id)
  return exchange && requestLink(exchange, uriOf(id, 'request'))
}

async function findOpen(
  id: string,
  now: Date,
): Promise<{ exchange: Exchange; request: AuthorizationRequest } | undefined> {
  const row = /^[\w-]{43}$/.test(id)
    ? await database('issuer').issuerAuthorization.findFirst({ where: stillOpen(id, now) })
    : undefined
  const exchange = row?.sealedExchange && (await exchanges.open(row.sealedExchange, id))
  return row && exchange ? { exchange, request: authorizationRequestSchema.parse(row.request) } : undefined
}

export async function servePidRequest(id: string): Promise<Response> {
  const open = await findOpen(id, new Date())
  if (!open) throw closed(404)
  return requestObjectResponse(open.exchange)
}

/**
 * The answer's `redirect_uri` is the authorization response itself. So the code reaches the device that showed the PID,
 * and is of no use there without the PKCE verifier of the wallet that asked.
 */
export async function receivePid(http: Request, id: string): Promise<Response> {
  const now = new Date()
  const open = await findOpen(id, now)
  if (!open) throw closed(400)
  const { exchange, request } = open

  const outcome = await judge(await readWalletResponse(http, exchange), exchange, request.offerId ?? '', now)
  if (typeof outcome !== 'string') {
    const redirect_uri = await grantCode({ id, request }, outcome, now)
    if (!redirect_uri) throw closed(400)
    return Response.json({ redirect_uri })
  }
  // The offer stays open for its rightful holder.
  await database('issuer').issuerAuthorization.deleteMany({ where: stillOpen(id, now) })
  return Response.json({
    redirect_uri: authorizationResponse(request, { error: 'access_denied', error_description: outcome }),
  })
}

/** What the code will stand for, or why there is none. */
async function judge(
  response: WalletResponse,
  exchange: Exchange,
  offerId: string,
  now: Date,
): Promise<Identification | string> {
  if ('error' in response) return 'No PID was shown.'
  const offer = await findOpenOffer({ recordId: offerId }, now)
  const offered = offer && (await offerClaims.open(offer.sealedClaims, offerId))
  if (!offer || !offered) return 'The offer has expired or has been used.'
  const { type } = offer.configuration

  let pidStatus: StatusReference | undefined
  try {
    const verified = await verifyAnswer(response.vpToken, exchange, {
      now,
      statusOf(reference, format) {
        pidStatus = reference
        return issuersSay(reference, format)
      },
    })
    const pids = Object.values(verified.credentials).flat()
    if (!pids.every(({ claims }) => isOfferedTo(claims, type, offered))) return HOLDER_MISMATCH
  } catch (error) {
    if (error instanceof CheckError) return `The PID was refused: ${error.code}.`
    throw error
  }
  if (type.revoked_with_pid && !pidStatus) return 'The PID has no status, so its revocation could not be followed.'
  return { offerId, pidStatus: type.revoked_with_pid ? pidStatus : undefined }
}
