import { z } from 'zod'
import type { DecryptionKey } from '@/lib/formats/jose/jwe'
import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { verifierAddress } from '@/lib/platform/identifiers'
import { sealer } from '@/lib/platform/keys/sealed'
import { dcqlQuerySchema } from '@/lib/protocol/dcql/query'
import { DATA_KEY } from '../keys'

/** What the verifier must remember between asking a wallet and its answer. */
const exchangeSchema = z.object({
  requestObject: z.string(),
  clientId: z.string(),
  nonce: z.string(),
  state: z.string(),
  query: dcqlQuerySchema,
  key: z.custom<DecryptionKey>((value) => typeof value === 'object'),
  redirectUri: z.string().optional(),
})

export type Exchange = z.infer<typeof exchangeSchema>

export const exchanges = sealer(DATA_KEY, 'exchange', exchangeSchema)

export const exchangeUri = (exchangeId: string, part: 'request' | 'response'): string =>
  `${verifierAddress()}/exchanges/${exchangeId}/${part}`

export const exchangeClosed = (status: number): HttpError =>
  new HttpError(status, 'invalid_request', 'The request is unknown, has expired or has been answered.')

export type OpenExchange = Exchange & { requestId: string; expiresAt: Date }

export async function findOpenExchange(exchangeId: string, now: Date): Promise<OpenExchange | undefined> {
  if (!/^[\w-]{22}$/.test(exchangeId)) return undefined
  const row = await database('verifier').verifierRequest.findUnique({
    where: { exchangeId, status: 'pending', expiresAt: { gt: now } },
  })
  const exchange = row?.sealedExchange ? await exchanges.open(row.sealedExchange, row.id) : undefined
  return row && exchange ? { ...exchange, requestId: row.id, expiresAt: row.expiresAt } : undefined
}
