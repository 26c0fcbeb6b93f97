import { notFound } from '@/lib/accounts/access'
import { MINUTE } from '@/lib/formats/time'
import { config } from '@/lib/platform/config'
import { database, isUniqueViolation } from '@/lib/platform/database/client'
import { limitRate } from '@/lib/platform/throttle'
import type { PartyRecord } from '../party-record'
import { type Attempt, domainsOf, type ProofMethod } from './domain'
import { lookForProof } from './look-for-proof'

const TRIES = { name: 'domain proofs', attempts: 30, seconds: 10 * MINUTE }

/** A try that fails takes no earlier proof away. */
export async function proveDomain(party: PartyRecord, name: string, method: ProofMethod, now: Date): Promise<Attempt> {
  const domain = (await domainsOf(party)).find((known) => known.name === name)
  if (!domain) throw notFound('domain')
  await limitRate(TRIES, party.ownerId ?? party.id, now)

  async function record(lastTry: Attempt): Promise<Attempt> {
    const proof = lastTry.outcome === 'proven' && {
      provenAt: now,
      heldName: config().mode === 'demo' ? undefined : name,
    }
    await database('verifier').verifierDomain.updateMany({
      where: { relyingPartyId: party.id, name },
      data: { lastTry, ...proof },
    })
    return lastTry
  }

  const attempt = { method, at: now.toISOString(), ...(await lookForProof(domain, method)) }
  return record(attempt).catch((error) => {
    if (!isUniqueViolation(error)) throw error
    return record({ ...attempt, outcome: 'taken' })
  })
}
