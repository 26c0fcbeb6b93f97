import { z } from 'zod'
import { database, sql } from '@/lib/platform/database/client'
import { type Exchange, exchangeSchema } from '@/lib/platform/exchange/exchange'
import { HttpError } from '@/lib/platform/http/http-error'
import { sealer } from '@/lib/platform/keys/sealed'
import type { Way } from '@/lib/protocol/verifier-api/requests'
import { isSecretId } from '../addresses'
import { DATA_KEY } from '../keys'
import { type Question, questions } from '../requests/question'

/** `signerKey` is the thumbprint of the key that signed the request object. */
export const exchanges = sealer(DATA_KEY, 'exchange', exchangeSchema.and(z.object({ signerKey: z.string() })))

export const exchangeClosed = (status: number): HttpError =>
  new HttpError(status, 'invalid_request', 'The request is unknown, has expired or has been answered.')

/** One way into a request. */
export type WayIn = { id: string; way: Way; exchange: Exchange & { signerKey: string } }

export type OpenExchange = WayIn & {
  fetched: boolean
  request: { id: string; partyId: string; pageId: string; question: Question; expiresAt: Date }
}

type Row = Pick<OpenExchange, 'id' | 'way' | 'fetched'> & {
  request_id: string
  relying_party_id: string
  page_id: string
  sealed_exchange: string
  sealed_question: string
  expires_at: Date
}

type Wanted = { id: string } | { requestId: string; way: 'dc_api' | 'browser' }

/** By its id come only the ways that wallets reach over HTTP. A suspended Relying Party has nothing open. */
export async function findOpenExchange(wanted: Wanted, now: Date): Promise<OpenExchange | undefined> {
  if ('id' in wanted && !isSecretId(wanted.id)) return undefined
  const condition =
    'id' in wanted
      ? sql`exchange.id = ${wanted.id} AND exchange.way NOT IN ('dc_api', 'browser')`
      : sql`request_id = ${wanted.requestId}::uuid AND exchange.way = ${wanted.way}`
  const [row] = await database('verifier').$queryRaw<Row[]>`
    SELECT exchange.id, exchange.way, fetched, sealed_exchange, request_id, relying_party_id, page_id, sealed_question,
      expires_at
    FROM verifier_exchange exchange
    JOIN verifier_request request ON request.id = request_id
    JOIN verifier_relying_party party ON party.id = relying_party_id
    WHERE ${condition} AND status = 'pending' AND expires_at > ${now.toISOString()}::timestamptz
      AND party.state = 'approved'`
  if (!row) return undefined

  const { id, way, fetched, request_id: requestId } = row
  const exchange = await exchanges.open(row.sealed_exchange, id)
  const question = await questions.open(row.sealed_question, requestId)
  if (!exchange || !question) return undefined
  const request = {
    id: requestId,
    partyId: row.relying_party_id,
    pageId: row.page_id,
    question,
    expiresAt: row.expires_at,
  }
  return { id, way, fetched, exchange, request }
}
