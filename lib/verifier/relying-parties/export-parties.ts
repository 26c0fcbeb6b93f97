import { domainsOf } from './domains/domain'
import { listKeys } from './keys/api-keys'
import { type PartyRecord, partiesOf } from './party-record'

const exportParty = async (party: PartyRecord): Promise<object> => ({
  id: party.id,
  state: party.state,
  created_at: party.createdAt,
  application: party.application,
  approved_application: party.approvedApplication,
  review: party.review,
  refusal_reason: party.refusalReason,
  suspension_reason: party.suspensionReason,
  domains: (await domainsOf(party)).map(({ name, provenAt }) => ({ name, proven_at: provenAt ?? null })),
  api_keys: (await listKeys(party.id)).map(({ name, ending, createdAt, lastUsedOn, expiresAt }) => ({
    name,
    ending,
    created_at: createdAt,
    last_used_on: lastUsedOn?.toISOString().slice(0, 10) ?? null,
    expires_at: expiresAt,
  })),
})

/** The verifier's part of an account's export. */
export const exportParties = async (accountId: string): Promise<object> => ({
  relying_parties: await Promise.all((await partiesOf(accountId)).map(exportParty)),
})
