import { randomToken } from '@/lib/formats/bytes'
import { invalidField } from '@/lib/platform/http/http-error'
import type { DcqlQuery } from '@/lib/protocol/dcql/query'
import { type Ceremony, ceremonyQuery } from '@/lib/protocol/pseudonym/ceremony'
import type { PseudonymRequest } from '@/lib/protocol/verifier-api/pseudonyms'
import type { RelyingParty } from '../relying-parties/relying-party'
import { chooseRpId } from './choose-rp-id'
import { findPseudonym } from './stored-pseudonym'

const QUERY_ID = 'pseudonym'

/** One less than DCQL's limits here, which leaves room for the pseudonym. */
const MAX_OTHERS = 31

async function ceremonyFor(party: RelyingParty, asked: PseudonymRequest, now: Date): Promise<Ceremony> {
  const { action, id, challenge = randomToken() } = asked
  if (id !== undefined && action === 'register') throw invalidField('pseudonym.id', 'goes with the action sign_in only')
  const known = id === undefined ? undefined : await findPseudonym(party.id, id)
  if (id !== undefined && !known) throw invalidField('pseudonym.id', 'must be a pseudonym of yours that is still valid')

  const common = { queryId: QUERY_ID, challenge, rpId: await chooseRpId(party, asked.rp_id ?? known?.rpId, now) }
  return action === 'register'
    ? { ...common, action, userHandle: randomToken(16) }
    : { ...common, action, allowed: known ? [known.credentialId] : [] }
}

/** The query with the ceremony added to it, as a part that is always required. */
export async function askForPseudonym(
  party: RelyingParty,
  asked: PseudonymRequest,
  { credentials, credential_sets: sets }: DcqlQuery,
  now: Date,
): Promise<DcqlQuery> {
  if (credentials.some(({ id }) => id === QUERY_ID)) {
    throw invalidField('dcql_query.credentials', `must leave the id "${QUERY_ID}" to the pseudonym`)
  }
  if (Math.max(credentials.length, sets?.length ?? 0) > MAX_OTHERS) {
    throw invalidField('dcql_query', `must have at most ${MAX_OTHERS} credentials and sets beside a pseudonym`)
  }
  return {
    credentials: [ceremonyQuery(await ceremonyFor(party, asked, now), party.name), ...credentials],
    credential_sets: sets && [{ options: [[QUERY_ID]] }, ...sets],
  }
}
