import { z } from 'zod'
import { database } from '@/lib/platform/database/client'
import { exchangeSchema as baseSchema } from '@/lib/platform/exchange/exchange'
import { HttpError } from '@/lib/platform/http/http-error'
import { verifierAddress } from '@/lib/platform/identifiers'
import { sealer } from '@/lib/platform/keys/sealed'
import { ACCEPTABLE } from '@/lib/protocol/presentation/check-status'
import { DATA_KEY } from '../keys'

const exchangeSchema = baseSchema.extend({
  redirectUri: z.string().optional(),
  accept: z.array(z.enum(ACCEPTABLE)).optional(),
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
