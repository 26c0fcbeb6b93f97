import { z } from 'zod'
import { sealer } from '@/lib/platform/keys/sealed'
import { type RequestState, requestStateSchema } from '@/lib/protocol/verifier-api/requests'
import { DATA_KEY } from '../keys'
import { storedPseudonymSchema } from '../pseudonyms/stored-pseudonym'

const resultSchema = requestStateSchema
  .pick({ attributes: true, credentials: true, pseudonym: true, transaction_data: true, error: true })
  .extend({
    /** The way back, where the hosted page is the one to take it. */
    pageRedirectUri: z.string().optional(),
    /** A new pseudonym, to be stored when the request is verified. */
    registered: storedPseudonymSchema.optional(),
  })

export type Result = z.infer<typeof resultSchema>

export const results = sealer(DATA_KEY, 'result', resultSchema)

export type RequestRow = {
  id: string
  status: string
  way: string | null
  reference: string | null
  sealedResult: string | null
  expiresAt: Date
  keptUntil: Date | null
}

/** A request as its Relying Party may see it now. */
export async function stateOf(row: RequestRow, now: Date): Promise<RequestState> {
  const { id, status, keptUntil } = row
  const named = { id, reference: row.reference ?? undefined }
  // Until its code comes back, an answer may be someone else's, given to a request that was passed on to them.
  if (['pending', 'answered', 'expired'].includes(status)) {
    return { ...named, status: status !== 'expired' && row.expiresAt > now ? 'pending' : 'expired' }
  }
  const kept = row.sealedResult &&
    keptUntil &&
    keptUntil > now && {
      ...(await results.open(row.sealedResult, id)),
      kept_until: keptUntil.toISOString(),
    }
  return requestStateSchema.parse({ ...named, status, way: row.way ?? undefined, ...kept })
}
