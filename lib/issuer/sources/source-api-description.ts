import { z } from 'zod'
import { config } from '@/lib/platform/config'
import type { ApiDescription, Operation } from '@/lib/protocol/openapi/api-description'
import { createdOfferSchema, offerRequestSchema } from '../offers/offer-request'
import { eventSchema } from './apply-event'
import { suppliedClaimsSchema } from './source-api'

const tag = 'Authentic Sources'
const card = { credential_configuration_id: 'library_card_sd_jwt', subject: 'member-4711' }
const claims = { member_name: 'Erika Mustermann', member_number: '4711' }

const offer = {
  id: '5d2f8c1a-9b3e-4f70-a6c4-1e7b9d0c2f58',
  offer_url: 'openid-credential-offer://?credential_offer=%7B…',
  wallet_url: 'https://tessera.example/wallet#link=openid-credential-offer%3A%2F%2F…',
  expires_at: '2027-01-16T10:00:00.000Z',
}

const once = {
  parameters: [
    {
      name: 'Idempotency-Key',
      in: 'header',
      description: 'A repeat within a day gets the first answer, and does nothing.',
    },
  ],
  problems: { 422: '`idempotency_key_reused`: that key went with another body.' },
} satisfies Partial<Operation>

const OPERATIONS: Operation[] = [
  {
    ...once,
    id: 'createOffer',
    method: 'post',
    path: '/issuer/v1/offers',
    tag,
    summary: 'Offer a credential',
    description: 'Give the person `offer_url` as a QR code, or `wallet_url` as a link. An offer works once.',
    body: { schema: 'NewOffer', example: { ...card, claims } },
    success: { status: 201, description: 'The offer is open.', body: { schema: 'Offer', example: offer } },
  },
  {
    id: 'supplyClaims',
    method: 'put',
    path: '/issuer/v1/offers/{id}/claims',
    tag,
    summary: 'Complete a deferred offer',
    description: 'What is supplied first is what is issued.',
    parameters: [{ name: 'id', in: 'path', description: "The offer's `id`." }],
    body: { schema: 'OfferClaims', example: { claims } },
    success: {
      status: 200,
      description: 'The offer has its claims.',
      body: { schema: 'Supplied', example: { supplied: true } },
    },
    problems: {
      404: '`not_found`: the offer is unknown, or has ended.',
      409: '`holder_changed`: a claim that is compared with the PID differs from the offer.',
    },
  },
  {
    ...once,
    id: 'reportEvent',
    method: 'post',
    path: '/issuer/v1/events',
    tag,
    summary: 'Report what happened to a subject',
    description:
      'Suspends, resumes, revokes or replaces the credentials that you issued for them. A PID cannot be suspended (`not_suspendable`).',
    body: { schema: 'Event', example: { ...card, event: 'suspended' } },
    success: {
      status: 200,
      description: 'It has taken effect.',
      body: { schema: 'EventOutcome', example: { affected: 1 } },
    },
  },
]

const MEMBERS = {
  credential_configuration_id: "One of those in the issuer's metadata.",
  subject: 'Your own stable id for the person. Only a keyed digest of it is kept.',
  claims: "The attributes, by the names in the credential's type.",
  tx_code: 'A code that the person must type, sent to them another way. `true` has one made.',
  by_reference: 'Puts an address in the link in place of the offer, for a smaller QR code.',
  deferred: 'The wallet waits until you complete the offer.',
  expires_in: 'Seconds for which the offer is open.',
  reason: 'For `revoked`.',
  affected: 'How many credentials changed.',
  supplied: '`false` for a repeat.',
}

export const sourceApi = (): ApiDescription => ({
  origin: config().origins.issuer,
  key: { name: 'sourceKey', description: "An Authentic Source's key, from `tessera source add`." },
  tags: { [tag]: 'Have attestations issued from your records, and keep their state current.' },
  operations: OPERATIONS,
  commonProblems: { 403: '`type_not_allowed`: this source may not speak for that type.' },
  schemas: {
    NewOffer: { schema: offerRequestSchema, members: MEMBERS },
    Offer: { schema: createdOfferSchema },
    OfferClaims: { schema: suppliedClaimsSchema, members: MEMBERS },
    Supplied: { schema: z.object({ supplied: z.boolean() }), members: MEMBERS },
    Event: { schema: eventSchema, members: MEMBERS },
    EventOutcome: { schema: z.object({ affected: z.int(), offer: createdOfferSchema.optional() }), members: MEMBERS },
  },
})
