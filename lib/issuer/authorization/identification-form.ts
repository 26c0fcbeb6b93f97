import { withParameters } from '@/lib/protocol/urls'
import { endpointUrl } from '../endpoints'
import { identitySource, type RemoteSource } from '../identity/identity-source'
import { type SpecimenTrait, specimenCards } from '../identity/specimen-cards'
import { findOpenAuthorization } from './authorization'
import { destinationOf } from './redirect-uri'

export type IdentificationForm = { action: string; cancelAction: string; returnsTo: string } & (
  | { triesLeft: number; cards: { id: string; holder: string; trait: SpecimenTrait; pin: string }[] }
  | { wording: RemoteSource['wording']; provider: string }
)

/** What the authorization page shows; undefined when the request is unknown, finished or expired. */
export async function identificationForm(
  query: Record<string, string | string[] | undefined>,
): Promise<IdentificationForm | undefined> {
  const now = new Date()
  const authorization = await findOpenAuthorization(query, now)
  if (!authorization || authorization.request.offerId) return undefined
  const frame = {
    action: withParameters(endpointUrl('identify'), authorization.query),
    cancelAction: withParameters(endpointUrl('cancel'), authorization.query),
    returnsTo: destinationOf(authorization.request.redirectUri),
  }
  const source = identitySource()
  if (source.kind === 'remote') return { ...frame, wording: source.wording, provider: source.providerName?.() ?? '' }
  return {
    ...frame,
    triesLeft: authorization.triesLeft,
    cards: specimenCards(now).map(({ id, trait, pin, chip }) => ({
      id,
      trait,
      pin,
      holder: `${chip.givenName} ${chip.familyName}`.trim(),
    })),
  }
}
