import { database, sql } from '@/lib/platform/database/client'
import type { ErasureSubject } from '@/lib/protocol/verifier-api/erasures'
import { findRelyingParty } from '../relying-parties/relying-party'
import { type Result, results } from '../requests/result'
import { dropSealedParts } from '../requests/retention'
import { withStep } from '../requests/steps'
import { type IdentifyingCard, identifyingCards } from './identifying-claims'
import { agree, personsIn } from './persons'

const PAGE = 200

/** `isOnlyOne`: the Relying Party has found no namesake. Until then, a result with the same name may be a namesake's. */
type Scope = { partyId: string; exceptId: string; madeBefore: Date; isOnlyOne: boolean }

function isAbout(result: Result, subject: ErasureSubject, cards: IdentifyingCard[], isOnlyOne: boolean): boolean {
  const { pseudonym_id: id, attributes } = subject
  if (!attributes) return id !== undefined && result.pseudonym?.id === id
  return personsIn(result, cards).some((person) => agree(person, subject, isOnlyOne))
}

/** Results are kept for minutes and under no index of persons, so this opens each of the party's. */
export async function dropResultsAbout(subject: ErasureSubject, scope: Scope, now: Date): Promise<void> {
  const { partyId: relyingPartyId, exceptId, madeBefore, isOnlyOne } = scope
  const party = await findRelyingParty(relyingPartyId)
  const cards = party ? identifyingCards(party) : []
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
      if (result && isAbout(result, subject, cards, isOnlyOne)) ids.push(id)
    }
    await dropSealedParts(
      sql`id = ANY (${ids}::uuid[])`,
      sql`settled = true, status = replace(status, 'answered', 'cancelled'), ${withStep({ step: 'deleted' }, now)}`,
    )
    if (rows.length < PAGE) return
    after = rows.at(-1)?.id
  }
}
