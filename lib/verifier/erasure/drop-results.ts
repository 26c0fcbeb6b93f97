import { database, sql } from '@/lib/platform/database/client'
import type { ErasureSubject } from '@/lib/protocol/verifier-api/erasures'
import { type Result, results } from '../requests/result'
import { dropSealedParts } from '../requests/retention'
import { withStep } from '../requests/steps'
import { agree, personsIn } from './identifying-claims'

const PAGE = 200

/** `isOnlyOne`: the Relying Party has found no namesake. Until then, what came with a pseudonym may be a namesake's. */
type Scope = { partyId: string; exceptId: string; madeBefore: Date; isOnlyOne: boolean }

function isAbout(result: Result, { pseudonym_id: id, attributes }: ErasureSubject, isOnlyOne: boolean): boolean {
  if (!attributes) return id !== undefined && result.pseudonym?.id === id
  return (isOnlyOne || !result.pseudonym) && personsIn(result).some((person) => agree(person.attributes, attributes))
}

/** Results are kept for minutes and under no index of persons, so this opens each of the party's. */
export async function dropResultsAbout(subject: ErasureSubject, scope: Scope, now: Date): Promise<void> {
  const { partyId: relyingPartyId, exceptId, madeBefore, isOnlyOne } = scope
  for (let after: string | undefined; ; ) {
    const rows: { id: string; sealedResult: string | null }[] = await database('verifier').verifierRequest.findMany({
      where: {
        relyingPartyId,
        id: { not: exceptId, gt: after },
        createdAt: { lte: madeBefore },
        sealedResult: { not: null },
      },
      select: { id: true, sealedResult: true },
      orderBy: { id: 'asc' },
      take: PAGE,
    })
    const ids: string[] = []
    for (const { id, sealedResult } of rows) {
      const result = await results.open(sealedResult ?? '', id)
      if (result && isAbout(result, subject, isOnlyOne)) ids.push(id)
    }
    await dropSealedParts(
      sql`id = ANY (${ids}::uuid[])`,
      sql`settled = true, status = replace(status, 'answered', 'cancelled'), ${withStep({ step: 'deleted' }, now)}`,
    )
    if (rows.length < PAGE) return
    after = rows.at(-1)?.id
  }
}
