import { z } from 'zod'
import { sha256Base64Url } from '@/lib/formats/bytes'
import { addSeconds, MINUTE } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { deleteOlder } from '@/lib/platform/database/retention'
import { HttpError } from '@/lib/platform/http/http-error'
import { type RequestState, requestStateSchema } from '@/lib/protocol/verifier-api/requests'
import { authenticate } from '../relying-parties/authenticate'
import { results } from './result'

/** How long after a request's end its result can be read. */
const RETENTION = 15 * MINUTE

export async function readRequest(http: Request, id: string): Promise<Response> {
  const party = await authenticate(http)
  const now = new Date()
  const requests = database('verifier').verifierRequest
  const row =
    z.guid().safeParse(id).success &&
    (await requests.findUnique({
      where: { id, relyingPartyId: party.id, expiresAt: { gt: addSeconds(now, -RETENTION) } },
    }))
  if (!row) throw new HttpError(404, 'not_found', 'There is no such request, or it ended more than 15 minutes ago.')

  let { status } = row
  const responseCode = new URL(http.url).searchParams.get('response_code')
  if (responseCode !== null) {
    if (sha256Base64Url(responseCode) !== row.responseCodeDigest) {
      throw new HttpError(400, 'invalid_response_code', 'response_code: it does not belong to this request.')
    }
    if (status === 'answered' && row.expiresAt > now) {
      await requests.updateMany({ where: { id, status: 'answered' }, data: { status: 'verified' } })
      status = 'verified'
    }
  }

  // Until its code comes back, an answer may be someone else's, given to a request that was passed on to them.
  if (status === 'pending' || status === 'answered') {
    return Response.json({ id: row.id, status: row.expiresAt > now ? 'pending' : 'expired' } satisfies RequestState)
  }
  const result = row.sealedResult ? await results.open(row.sealedResult, row.id) : undefined
  return Response.json(requestStateSchema.parse({ id: row.id, status, ...result }))
}

export function sweepRequests(now: Date): Promise<void> {
  return deleteOlder('verifier_request', 'expires_at', addSeconds(now, -RETENTION))
}
