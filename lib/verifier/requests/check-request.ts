import { CREDENTIAL_FORMATS } from '@/lib/formats/credential'
import { invalidField } from '@/lib/platform/http/http-error'
import type { DcqlQuery } from '@/lib/protocol/dcql/query'
import { objectionToTransaction } from '@/lib/protocol/openid4vp/transaction-data'
import { WEBAUTHN } from '@/lib/protocol/pseudonym/ceremony'
import { presetQuery } from '@/lib/protocol/verifier-api/presets'
import type { NewRequest } from '@/lib/protocol/verifier-api/requests'
import { askForPseudonym } from '../pseudonyms/ask-for-pseudonym'
import { checkOrigin, checkRedirectUri } from '../relying-parties/check-redirect-uri'
import { chooseIntendedUse } from '../relying-parties/choose-intended-use'
import type { RelyingParty } from '../relying-parties/relying-party'
import { checkProfile, waysOf } from './check-profile'
import type { Question } from './question'

const AUTHORITY_TYPES = ['aki', 'etsi_tl']

/** All that a schema cannot tell: whether the members fit each other, and the Relying Party's registration. */
export async function checkRequest(party: RelyingParty, request: NewRequest, now: Date): Promise<Question> {
  const { pseudonym } = request
  const query = queryOf(request)
  checkAnswerable(query)
  checkProfile(request, query)
  checkWayBack(party, request)
  request.transaction_data?.forEach((entry, index) => {
    refuseIf(`transaction_data.${index}.credential_ids`, objectionToTransaction(entry, query))
  })
  const use = await chooseIntendedUse(party, query, request.intended_use)
  return {
    query: pseudonym ? await askForPseudonym(party, pseudonym, query, now) : query,
    preset: request.preset,
    pseudonym,
    intendedUse: use.id,
    redirectUri: request.redirect_uri,
    accept: request.accept_states,
    transactions: request.transaction_data,
    method: request.request_uri_method,
    profile: request.profile,
    ways: waysOf(request),
  }
}

function refuseIf(field: string, objection: string | undefined): void {
  if (objection) throw invalidField(field, objection)
}

function queryOf({ preset, dcql_query: query, pseudonym }: NewRequest): DcqlQuery {
  if (preset && query) throw invalidField('preset', 'must not come with dcql_query; give one of the two')
  if (preset) return presetQuery(preset)
  if (!query && pseudonym) return { credentials: [] }
  if (!query)
    throw invalidField(
      'dcql_query',
      'is required, unless you name a preset such as "age_over_18" or ask for a pseudonym',
    )

  // `meta` may hold anything, to any depth. We sign only the member that we check the answer against.
  const credentials = query.credentials.map((credential) => {
    const { doctype_value, vct_values } = credential.meta
    return { ...credential, meta: credential.format === 'mso_mdoc' ? { doctype_value } : { vct_values } }
  })
  return { ...query, credentials }
}

/** A query that no answer could meet is better refused now than after someone has entered their PIN. */
function checkAnswerable({ credentials }: DcqlQuery): void {
  credentials.forEach(({ format, trusted_authorities: authorities }, index) => {
    const field = `dcql_query.credentials.${index}`
    if (format === WEBAUTHN) throw invalidField(`${field}.format`, 'must not be webauthn; use the member pseudonym')
    if (!CREDENTIAL_FORMATS.some((known) => known === format)) {
      throw invalidField(`${field}.format`, `must be one of ${CREDENTIAL_FORMATS.join(', ')}`)
    }
    if (authorities && !authorities.some(({ type }) => AUTHORITY_TYPES.includes(type))) {
      throw invalidField(`${field}.trusted_authorities`, `must have one of the types ${AUTHORITY_TYPES.join(', ')}`)
    }
  })
}

function checkWayBack(party: RelyingParty, { redirect_uri: redirectUri, dc_api_origin: origin }: NewRequest): void {
  if (redirectUri !== undefined) refuseIf('redirect_uri', checkRedirectUri(redirectUri, party))
  if (origin === undefined) return
  refuseIf('dc_api_origin', checkOrigin(origin, party))
  if (redirectUri !== undefined) {
    throw invalidField('dc_api_origin', 'must not come with redirect_uri, since your page gets the answer itself')
  }
}
