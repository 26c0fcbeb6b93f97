import { notFound } from '@/lib/accounts/access'
import { holdSession } from '@/lib/accounts/sessions/in-session'
import type { Visitor } from '@/lib/accounts/sessions/session'
import { type Transaction, transaction } from '@/lib/platform/database/client'
import { isId } from '@/lib/platform/database/is-id'
import { forgetKeys } from './authenticate'
import { type PartyRecord, partyRecordSchema } from './party-record'

export type PartyTransaction = Transaction<'verifier' | 'account'>

export const partyTransaction = <T>(work: (tx: PartyTransaction) => Promise<T>): Promise<T> =>
  transaction(['verifier', 'account'], work)

/** Changes a party with no other change beside it, and only while the session of whoever asks lasts. */
export async function changeParty<T>(
  id: string,
  visitor: Visitor | undefined,
  work: (tx: PartyTransaction, party: PartyRecord) => Promise<T>,
): Promise<T> {
  if (!isId(id)) throw notFound('Relying Party')
  const { result, apiKeys } = await partyTransaction(async (tx) => {
    if (visitor) await holdSession(tx, visitor)
    await tx.$queryRaw`SELECT 1 AS found FROM verifier_relying_party WHERE id = ${id}::uuid FOR NO KEY UPDATE`
    const row = await tx.verifierRelyingParty.findUnique({ where: { id }, include: { apiKeys: true } })
    if (!row) throw notFound('Relying Party')
    return { result: await work(tx, partyRecordSchema.parse(row)), apiKeys: row.apiKeys }
  })
  forgetKeys(apiKeys)
  return result
}
