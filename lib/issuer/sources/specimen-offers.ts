import { z } from 'zod'
import { randomToken } from '@/lib/formats/bytes'
import type { Claims } from '@/lib/formats/credential'
import { MINUTE } from '@/lib/formats/time'
import { config } from '@/lib/platform/config'
import { transaction } from '@/lib/platform/database/client'
import { clientAddress } from '@/lib/platform/http/client-address'
import { seeOther } from '@/lib/platform/http/endpoint'
import { HttpError } from '@/lib/platform/http/http-error'
import { readForm } from '@/lib/platform/http/read-body'
import { limitRate } from '@/lib/platform/throttle'
import { createOffer } from '../offers/create-offer'
import { offerRequestSchema } from '../offers/offer-request'

const SPECIMEN_SOURCE = {
  id: '5a0b7e55-e4a1-4c0d-8e55-000000000002',
  name: 'Specimen offers',
  typeIds: [],
  identitySource: null,
}

const specimenClaims = () =>
  ({
    library_card_sd_jwt: { member_name: 'Erika Mustermann', member_number: '4711 0815' },
    driving_licence_mdoc: {
      family_name: 'Mustermann',
      given_name: 'Erika',
      birth_date: '1964-08-12',
      document_number: 'B072RRE2I55',
      driving_privileges: [{ vehicle_category_code: 'B', issue_date: '1983-05-02' }],
      issuing_country: config().issuerCountry,
    },
  }) satisfies Record<string, Claims>

const formSchema = z.object({ configuration: z.enum(['library_card_sd_jwt', 'driving_licence_mdoc']) })

/** In demo mode: an offer to the specimen `erika`, as a library or a licensing office would make it. */
export async function offerSpecimen(http: Request): Promise<Response> {
  if (config().mode !== 'demo') throw new HttpError(404, 'not_found', 'There is nothing at this address.')
  const now = new Date()
  const { configuration } = await readForm(http, formSchema)
  await limitRate({ name: 'specimen offers', attempts: 100, seconds: 15 * MINUTE }, clientAddress(http), now)

  const request = offerRequestSchema.parse({
    credential_configuration_id: configuration,
    subject: 'erika',
    claims: specimenClaims()[configuration],
  })
  const { wallet_url } = await transaction('issuer', async (tx) => {
    // No key has this digest, so only staff can act as this source.
    await tx.issuerSource.createMany({
      data: { ...SPECIMEN_SOURCE, apiKeyDigest: randomToken() },
      skipDuplicates: true,
    })
    return createOffer(tx, SPECIMEN_SOURCE, request, now)
  })
  return seeOther(wallet_url)
}
