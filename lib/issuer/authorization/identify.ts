import { addSeconds, MINUTE } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { seeOther } from '@/lib/platform/http/endpoint'
import { keyedDigest } from '@/lib/platform/keys/keyed-digest'
import { withParameters } from '@/lib/protocol/urls'
import { endpointUrl } from '../endpoints'
import { identitySource } from '../identity/identity-source'
import { PERSON_KEY } from '../keys'
import { authorizationResponse, findOpenAuthorization, type OpenAuthorization, stillOpen } from './authorization'
import { createCode } from './authorization-code'
import { isWebWallet } from './redirect-uri'

/** FAPI 2.0 allows a minute. The web wallet gets longer: it comes back locked, and a passphrase takes time to type. */
const codeLifetime = ({ request }: OpenAuthorization): number => (isWebWallet(request.clientId) ? 5 * MINUTE : MINUTE)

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

  const source = identitySource()
  const outcome = await source.identify(http)
  if ('failure' in outcome) {
    return outcome.failure === 'wrong_pin'
      ? countWrongPin(authorization, now, outcome.card)
      : tryAgain(authorization, outcome.failure)
  }

  const { code, ...stored } = createCode({
    personDigest: await keyedDigest(PERSON_KEY, `${source.name}:${outcome.subjectId}`),
    source: source.name,
    identifiedAt: now.toISOString(),
    identity: outcome.identity,
  })
  const { count } = await database('issuer').issuerAuthorization.updateMany({
    where: stillOpen(authorization.id, now),
    data: { ...stored, expiresAt: addSeconds(now, codeLifetime(authorization)) },
  })
  return count === 1 ? seeOther(authorizationResponse(authorization.request, { code })) : expired()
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
