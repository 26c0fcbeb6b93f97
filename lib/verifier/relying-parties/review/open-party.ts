import { type Account, findAccount } from '@/lib/accounts/account'
import { audit } from '@/lib/accounts/staff/audit-log'
import { database } from '@/lib/platform/database/client'
import { findPartyRecord, type PartyRecord } from '../party-record'

/** Shows staff who the developer is, so it goes into the audit log. */
export async function openParty(
  reader: Account,
  id: string,
): Promise<{ party: PartyRecord; owner?: Account } | undefined> {
  const party = await findPartyRecord(id)
  if (!party) return undefined
  const owner = party.ownerId ? await findAccount(party.ownerId) : undefined
  const details = { relying_party: party.id }
  await audit(database('account'), { actor: reader, action: 'viewed_party', subject: owner, details })
  return { party, owner }
}
