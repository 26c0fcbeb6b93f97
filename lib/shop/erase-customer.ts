import { z } from 'zod'
import { type Transaction, transaction } from '@/lib/platform/database/client'
import { ERASURE_OUTCOMES, type ErasureOutcome, type ErasureSubject } from '@/lib/protocol/verifier-api/erasures'
import { personDigest } from './customers'
import { personOf } from './outcome'

/**
 * Even name, date and place of birth can be two people's. They erase only an account that they would also open, and
 * only if no customer who has the same has shown, by a pseudonym, that there may be two.
 */
async function erase(
  tx: Transaction<'shop'>,
  pseudonymId: string | undefined,
  digest: string | undefined,
): Promise<ErasureOutcome> {
  const where = pseudonymId ? { pseudonymId } : digest && { openedBy: digest }
  if (!where) return 'not_found'
  if (!pseudonymId && (await tx.shopCustomer.count({ where: { personDigest: digest, openedBy: null } })) > 0) {
    return 'ambiguous'
  }
  return (await tx.shopCustomer.deleteMany({ where })).count > 0 ? 'erased' : 'not_found'
}

/** Sessions go with their customer. An event that comes again deletes nothing more, and gets the same answer. */
export async function eraseCustomer(id: string, subject: ErasureSubject): Promise<ErasureOutcome> {
  const person = personOf(subject.attributes)
  const digest = person && (await personDigest(person))
  return transaction('shop', async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`shop erasure ${id}`}, 0))`
    const earlier = await tx.shopErasure.findUnique({ where: { id } })
    if (earlier) return z.enum(ERASURE_OUTCOMES).parse(earlier.outcome)
    const outcome = await erase(tx, subject.pseudonym_id, digest)
    await tx.shopErasure.createMany({ data: { id, outcome } })
    return outcome
  })
}
