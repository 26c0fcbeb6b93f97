import { database } from '@/lib/platform/database/client'
import { seeOther } from '@/lib/platform/http/endpoint'
import { withParameters } from '@/lib/protocol/urls'
import { endpointUrl } from '../endpoints'
import { identitySource } from '../identity/identity-source'
import { pidHolderDigest } from '../person-digest'
import { authorizationResponse, findOpenAuthorization, type OpenAuthorization, stillOpen } from './authorization'
import type { Identification } from './authorization-code'
import { grantCode } from './grant-code'

/** Without a request the page explains that it has expired. */
const expired = (): Response => seeOther(endpointUrl('authorize'))

const tryAgain = ({ query }: OpenAuthorization, error: string, card?: string): Response =>
  seeOther(withParameters(endpointUrl('authorize'), { ...query, error, card }))

const denied = ({ request }: OpenAuthorization, description: string): Response =>
  seeOther(authorizationResponse(request, { error: 'access_denied', error_description: description }))

const authorizationOf = (http: Request, now: Date): Promise<OpenAuthorization | undefined> =>
  findOpenAuthorization(Object.fromEntries(new URL(http.url).searchParams), now)

export async function identify(http: Request): Promise<Response> {
  const now = new Date()
  const authorization = await authorizationOf(http, now)
  if (!authorization) return expired()

  const { offerId } = authorization.request
  // An offer that needs no PID is its holder's by having it. One that needs a PID is never granted here.
  if (offerId) return authorization.sealedExchange ? expired() : granted(authorization, { offerId }, now)

  const source = identitySource()
  const outcome = await source.identify(http)
  if ('failure' in outcome) {
    return outcome.failure === 'wrong_pin'
      ? countWrongPin(authorization, now, outcome.card)
      : tryAgain(authorization, outcome.failure)
  }

  const identification = {
    personDigest: await pidHolderDigest(source.name, outcome.subjectId),
    source: source.name,
    identifiedAt: now.toISOString(),
    identity: outcome.identity,
  }
  return granted(authorization, identification, now)
}

async function granted(authorization: OpenAuthorization, identification: Identification, now: Date): Promise<Response> {
  const response = await grantCode(authorization, identification, now)
  return response ? seeOther(response) : expired()
}

async function countWrongPin(authorization: OpenAuthorization, now: Date, card?: string): Promise<Response> {
  const [counted] = await database('issuer').issuerAuthorization.updateManyAndReturn({
    where: stillOpen(authorization.id, now),
    data: { triesLeft: { decrement: 1 } },
  })
  if (!counted) return expired()
  return counted.triesLeft > 0
    ? tryAgain(authorization, 'wrong_pin', card)
    : denied(authorization, "The card's PIN was wrong too often.")
}

export async function cancelIdentification(http: Request): Promise<Response> {
  const now = new Date()
  const authorization = await authorizationOf(http, now)
  if (!authorization) return expired()
  await database('issuer').issuerAuthorization.deleteMany({ where: stillOpen(authorization.id, now) })
  return denied(authorization, 'The identification was cancelled.')
}
