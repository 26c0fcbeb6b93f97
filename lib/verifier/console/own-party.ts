import type { Visitor } from '@/lib/accounts/sessions/session'
import { findPartyRecord, type PartyRecord } from '../relying-parties/party-record'

/** A role opens nothing here: staff have their own page, which shows no keys and no requests. */
export async function findOwnParty({ account }: Visitor, id: string): Promise<PartyRecord | undefined> {
  const party = await findPartyRecord(id)
  return party?.ownerId === account.id ? party : undefined
}
