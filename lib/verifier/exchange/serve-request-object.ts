import { database } from '@/lib/platform/database/client'
import { requestObjectResponse } from '@/lib/platform/exchange/exchange'
import { withStep } from '../requests/steps'
import { exchangeClosed, findOpenExchange, type OpenExchange } from './exchange'
import { tailorRequestObject } from './tailor-request-object'

/** Any number of times while the request is open: some wallets fetch it again after consent. */
export async function serveRequestObject(http: Request, id: string): Promise<Response> {
  const now = new Date()
  const open = await findOpenExchange({ id }, now)
  if (!open) throw exchangeClosed(404)
  const requestObject =
    http.method === 'POST' ? await tailorRequestObject(http, open, now) : open.exchange.requestObject
  if (!open.fetched) await noteFetch(open, now)
  return requestObjectResponse({ requestObject })
}

/** The request's row is locked before the exchange's, as when it is answered, so that the two cannot deadlock. */
async function noteFetch({ id, way, request }: OpenExchange, now: Date): Promise<void> {
  await database('verifier').$executeRaw`
    WITH locked AS (
      SELECT id FROM verifier_request WHERE id = ${request.id}::uuid FOR NO KEY UPDATE
    ), first AS (
      UPDATE verifier_exchange SET fetched = true
      WHERE id = ${id} AND NOT fetched AND request_id = (SELECT id FROM locked) RETURNING request_id
    )
    UPDATE verifier_request SET ${withStep({ step: 'fetched', way }, now)} WHERE id = (SELECT request_id FROM first)`
}
