import { randomToken } from '@/lib/formats/bytes'
import { DAY } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { seeOther } from '@/lib/platform/http/endpoint'
import { log } from '@/lib/platform/log'
import { countAttempt } from '@/lib/platform/throttle'
import { withParameters } from '@/lib/protocol/urls'
import { endpointUrl } from '../endpoints'
import { identitySource, type RemoteFailure, type RemoteSource } from '../identity/identity-source'
import { type OpenAuthorization, stillOpen } from './authorization'
import { denied, expired, identified, tryAgain } from './next-step'
import { findVisit, saveVisit, spendVisit } from './visit'
import { browserSecretOf, endedVisitCookie, visitCookie } from './visit-cookie'

/** Each visit calls the source and prolongs the authorization. */
const VISITS = { name: 'identity source visits', attempts: 10, seconds: DAY }

function failed(authorization: OpenAuthorization, source: RemoteSource, { failure, detail }: RemoteFailure): Response {
  const level = failure === 'cancelled' ? 'info' : 'warn'
  log()[level]({ source: source.name, failure, detail }, 'identification failed')
  return tryAgain(authorization, failure)
}

export async function beginVisit(
  http: Request,
  authorization: OpenAuthorization,
  source: RemoteSource,
  now: Date,
): Promise<Response> {
  // Another site's form would skip the page that says where the ID will go.
  if ((http.headers.get('sec-fetch-site') ?? 'same-origin') !== 'same-origin') return tryAgain(authorization)
  if ((await countAttempt(VISITS, { from: authorization.id }, now)) > 0) {
    await database('issuer').issuerAuthorization.deleteMany({ where: stillOpen(authorization.id, now) })
    return denied(authorization, 'The identification was tried too often.')
  }

  const token = randomToken()
  const begun = await source.begin(token, now)
  if ('failure' in begun) return failed(authorization, source, begun)

  const browserSecret = randomToken()
  if (!(await saveVisit(authorization.id, { token, browserSecret, state: begun.state }, now))) return expired()
  return seeOther(begun.location, { 'set-cookie': visitCookie(token, browserSecret) })
}

export async function finishVisit(http: Request): Promise<Response> {
  const now = new Date()
  const source = identitySource()
  if (source.kind !== 'remote') return expired()
  const parameters = new URL(http.url).searchParams
  const visit = await findVisit(parameters.get('state') ?? '', source.stateSchema, now)
  if (!visit) return expired()

  // Another browser uses nothing up and learns nothing: an eID client may look at this address first.
  const browserSecret = browserSecretOf(http, visit.token)
  if (!browserSecret) return seeOther(withParameters(endpointUrl('authorize'), { error: 'other_browser' }))
  if (!(await spendVisit(visit, browserSecret, now))) return expired()

  const outcome = await source.finish(parameters, visit.state, now)
  const response =
    'failure' in outcome
      ? failed(visit.authorization, source, outcome)
      : await identified(visit.authorization, source.name, outcome, new Date())
  response.headers.append('set-cookie', endedVisitCookie(visit.token))
  return response
}
