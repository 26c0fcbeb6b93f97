import { z } from 'zod'
import { DAY, MINUTE } from '@/lib/formats/time'

export const MAX_OFFER_LIFETIME = 30 * DAY

export const subjectSchema: z.ZodString = z.string().min(1).max(500)

const moment = z.union(
  [z.iso.date(), z.iso.datetime({ offset: true })],
  'must be a date such as 2026-03-01, or a date and time',
)

/** The body of `POST /issuer/v1/offers`. Strict, since a misspelt `tx_code` would leave an offer unprotected. */
export const offerRequestSchema = z.strictObject({
  credential_configuration_id: z.string(),
  subject: subjectSchema,
  claims: z.unknown().optional(),
  /** The code itself, or `true` to have one made. */
  tx_code: z
    .union([z.string().regex(/^[\x21-\x7e]{4,32}$/), z.boolean()], 'must be 4 to 32 characters without spaces, or true')
    .optional(),
  grant: z.enum(['authorization_code', 'pre-authorized_code']).optional(),
  by_reference: z.boolean().default(false),
  deferred: z.boolean().default(false),
  valid_from: moment.optional(),
  valid_until: moment.optional(),
  expires_in: z.int().min(MINUTE).max(MAX_OFFER_LIFETIME).default(DAY),
})

export type OfferRequest = z.infer<typeof offerRequestSchema>

export const createdOfferSchema = z.object({
  id: z.uuid(),
  offer_url: z.string(),
  wallet_url: z.string(),
  expires_at: z.iso.datetime(),
  tx_code: z.string().optional(),
})

export type CreatedOffer = z.infer<typeof createdOfferSchema>
