import type { Visitor } from '@/lib/accounts/sessions/session'
import { database } from '@/lib/platform/database/client'
import { isId } from '@/lib/platform/database/is-id'
import { type RelyingParty, relyingPartySchema } from '../relying-parties/relying-party'

/** A role opens nothing here: staff have their own page, which shows no keys and no requests. */
export async function findOwnParty({ account }: Visitor, id: string): Promise<RelyingParty | undefined> {
  const row =
    isId(id) && (await database('verifier').verifierRelyingParty.findFirst({ where: { id, ownerId: account.id } }))
  return row ? relyingPartySchema.parse(row) : undefined
}
