import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import { config } from '@/lib/platform/config'
import { HttpError } from '@/lib/platform/http/http-error'
import { log } from '@/lib/platform/log'
import { countAttempt } from '@/lib/platform/throttle'
import { withParameters } from '@/lib/protocol/urls'
import { findVisit, updateVisit, VISIT_LIFETIME } from '../../authorization/visit'
import { endpointUrl } from '../../endpoints'
import { EidError } from './eid-error'
import { eidSource } from './eid-source'
import { openSession } from './open-session'
import { eidSettings } from './settings'
import { errorToken, tcToken } from './tc-token'

/** A person may close the eID client and follow the link again, but each time takes a session at the eID-Server. */
const SESSIONS = { name: 'eID sessions', attempts: 5, seconds: VISIT_LIFETIME }

/** The eID client calls this, so there is no cookie. */
export async function serveTcToken(http: Request): Promise<Response> {
  if (config().identitySource !== 'eid') throw new HttpError(404, 'not_found', 'There is nothing at this address.')
  const xml = await tokenFor(new URL(http.url).searchParams.get('state') ?? '', new Date())
  return new Response(xml, { headers: { 'content-type': 'text/xml; charset=utf-8' } })
}

async function tokenFor(token: string, now: Date): Promise<string> {
  const visit = await findVisit(token, eidSource.stateSchema, now)
  if (!visit) return errorToken(endpointUrl('authorize'))

  const errorAddress = withParameters(endpointUrl('return'), { state: token })
  if ((await countAttempt(SESSIONS, { from: token }, now)) > 0) return errorToken(errorAddress)
  try {
    const session = await openSession(eidSettings())
    // New with every session, so that whoever passed the link on cannot learn the address of someone else's result.
    const secret = randomToken()
    const state = { ...visit.state, session: { id: session.id, secretDigest: sha256Base64Url(secret) } }
    if (!(await updateVisit(visit, state, new Date()))) return errorToken(errorAddress)
    return tcToken(session, withParameters(errorAddress, { secret }), errorAddress)
  } catch (error) {
    if (!(error instanceof EidError)) throw error
    log().warn({ source: eidSource.name, failure: error.failure, detail: error.message }, 'identification failed')
    return errorToken(errorAddress)
  }
}
