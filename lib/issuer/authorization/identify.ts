import { database } from '@/lib/platform/database/client'
import { identitySource } from '../identity/identity-source'
import { findOpenAuthorization, type OpenAuthorization, stillOpen } from './authorization'
import { denied, expired, granted, identified, tryAgain } from './next-step'
import { beginVisit } from './remote-identification'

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
  if (source.kind === 'remote') return beginVisit(http, authorization, source, now)

  const outcome = await source.identify(http)
  if ('failure' in outcome) {
    return outcome.failure === 'wrong_pin'
      ? countWrongPin(authorization, now, outcome.card)
      : tryAgain(authorization, outcome.failure)
  }
  return identified(authorization, source.name, outcome, now)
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
