import { MINUTE } from '@/lib/formats/time'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { database } from '@/lib/platform/database/client'
import { temporarilyUnavailable } from '@/lib/platform/http/http-error'
import type { ErasureSubject } from '@/lib/protocol/verifier-api/erasures'
import type { CreatedRequest, NewRequest } from '@/lib/protocol/verifier-api/requests'
import type { CardKind } from '@/lib/ui/erasure/erasure-view'
import { credentialsFor } from '../../certificates/credentials-for'
import type { RelyingParty } from '../../relying-parties/relying-party'
import { checkRequest } from '../../requests/check-request'
import { storeRequest } from '../../requests/create-request'
import { stateOf } from '../../requests/result'
import { erasureUrl } from '../addresses'
import { ERASURE_USE, withErasureUse } from '../erasure-use'
import { identificationQueries, identifyingCards } from '../identifying-claims'
import { personsIn } from '../persons'
import { badRequest } from './responses'

/** However many addresses ask. */
const MAX_KEPT = 1000

/** The domains under which the party has pseudonyms that can still sign in. */
export async function pseudonymDomains(party: RelyingParty, now: Date): Promise<string[]> {
  const { signer } = await credentialsFor(party, party.intendedUses[0]?.id ?? '', now)
  const rows = await database('verifier').$queryRaw<{ name: string }[]>`
    SELECT name FROM unnest(${parseCertificate(signer.chain[0] as Uint8Array).dnsNames}::text[]) AS name
    WHERE EXISTS (SELECT 1 FROM verifier_pseudonym WHERE relying_party_id = ${party.id}::uuid AND rp_id = name)`
  return rows.map(({ name }) => name)
}

type Way = { rp_id?: string; card?: CardKind }

/** Asks for a pseudonym under that domain, or else for a card of that kind, or of the first kind that is offered. */
export async function askWhoItIs(party: RelyingParty, { rp_id: rpId, card }: Way, now: Date): Promise<CreatedRequest> {
  const queries = identificationQueries(party)
  const query = card ? queries.get(card) : [...queries.values()][0]
  if (!rpId && !query) {
    throw badRequest(
      `This Relying Party has registered no claims${card ? ' of that card' : ''} that identify a person.`,
    )
  }
  const requests = database('verifier').verifierRequest
  if ((await requests.count({ where: { forErasure: true, relyingPartyId: party.id } })) >= MAX_KEPT) {
    throw temporarilyUnavailable('Too many erasures are under way. Try again in a few minutes.')
  }

  const request: NewRequest = {
    ...(rpId ? { pseudonym: { action: 'sign_in', rp_id: rpId } } : { dcql_query: query }),
    intended_use: ERASURE_USE,
    // Whoever scans a QR code answers for the browser that shows it, which could then erase them.
    ways: ['this_device', 'browser'],
    expires_in: 10 * MINUTE,
  }
  const question = await checkRequest(withErasureUse(party), request, now)
  const created = await storeRequest(party, request, { ...question, redirectUri: erasureUrl(party.id, 'return') }, now)
  await requests.updateMany({ where: { id: created.id }, data: { forErasure: true } })
  return created
}

/** Who the wallet showed it to be, once the response code has come back and until the result's time is over. */
export async function identifiedBy(party: RelyingParty, id: string, now: Date): Promise<ErasureSubject | undefined> {
  const where = { id, relyingPartyId: party.id, forErasure: true, status: 'verified' }
  const row = await database('verifier').verifierRequest.findUnique({ where })
  const state = row && (await stateOf(row, now))
  if (!state) return undefined
  return state.pseudonym ? { pseudonym_id: state.pseudonym.id } : personsIn(state, identifyingCards(party))[0]
}

export async function forgetIdentification(id: string | undefined): Promise<void> {
  if (id) await database('verifier').verifierRequest.deleteMany({ where: { id, forErasure: true } })
}
