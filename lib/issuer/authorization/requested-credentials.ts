import { invalidRequest, refusal } from '@/lib/platform/http/http-error'
import { validate } from '@/lib/platform/http/read-body'
import { authorizationDetailsSchema, type PushedRequest } from '@/lib/protocol/oauth/pushed-request'
import { configurations } from '../configurations'
import { findOpenOffer, type OpenOffer } from '../offers/offer'

const invalidDetails = refusal(400, 'invalid_authorization_details')
const invalidScope = refusal(400, 'invalid_scope')

export type Requested = { configurationIds: string[]; detailedIds: string[]; offer?: OpenOffer }

/** Anyone may ask for a PID. Any other credential comes alone, and with the `issuer_state` of its offer. */
export async function requestedCredentials(pushed: PushedRequest, now: Date): Promise<Requested> {
  const known = await configurations()
  const isKnown = (id: string) => known.some((configuration) => configuration.id === id)
  const offered = `This issuer offers ${known.map(({ id }) => id).join(', ')}.`

  const details = validate(authorizationDetailsSchema.optional(), pushed.authorization_details, invalidDetails)
  const detailedIds = [...new Set(details?.map((detail) => detail.credential_configuration_id))]
  if (!detailedIds.every(isKnown)) throw invalidDetails(`A credential_configuration_id is unknown. ${offered}`)

  // OpenID4VCI has an issuer ignore the scopes that it does not know.
  const configurationIds = [...new Set([...(pushed.scope?.split(' ').filter(isKnown) ?? []), ...detailedIds])]
  if (configurationIds.length === 0) throw invalidScope(`The scope names no credential. ${offered}`)
  if (!known.some(({ id, type }) => type && configurationIds.includes(id))) return { configurationIds, detailedIds }

  if (!pushed.issuer_state) throw invalidScope('This credential is issued only with the issuer_state of an offer.')
  const offer = await findOpenOffer({ code: pushed.issuer_state }, now)
  // A pre-authorized code must not serve as an issuer state: that would skip its transaction code.
  if (offer?.grantType !== 'authorization_code')
    throw invalidRequest('issuer_state: the offer is unknown, has expired or has been used.')
  if (configurationIds.join() !== offer.configurationId)
    throw invalidScope(`The offer is for ${offer.configurationId} alone.`)
  return { configurationIds, detailedIds, offer }
}
