import { z } from 'zod'
import { CREDENTIAL_FORMATS } from '@/lib/formats/credential'
import { HOUR, MINUTE } from '@/lib/formats/time'
import { dcqlQuerySchema } from '../dcql/query'
import { MAX_TRANSACTIONS, transactionDataSchema } from '../openid4vp/transaction-data'
import { ACCEPTABLE } from '../presentation/check-status'
import { onlyMembers } from '../schemas'
import { PRESETS } from './presets'
import { pseudonymRequestSchema, verifiedPseudonymSchema } from './pseudonyms'

// The bodies of /verifier/v1/requests. Members may be added; none is ever removed or changed.

/** The ways in that the hosted page can offer. */
export const PAGE_WAYS = ['this_device', 'qr_code', 'browser'] as const

/** `link` is the request's own `request_url`, and `dc_api` the call on the Relying Party's own page. */
export const WAYS = ['link', 'dc_api', ...PAGE_WAYS] as const

/** How a request is put to the wallet. The first is the default. */
export const PROFILES = ['openid4vp_1_0', 'presentation_exchange'] as const

export type Profile = (typeof PROFILES)[number]
export type PageWay = (typeof PAGE_WAYS)[number]
export type Way = (typeof WAYS)[number]

export const REQUEST_LIFETIME = 10 * MINUTE

const referenceSchema = z
  .string()
  .min(1)
  .max(200)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'must be one line of plain text')

/** Strict, since a misspelt `redirect_uri` would silently make a request cross-device. */
export const newRequestSchema = onlyMembers({
  preset: z
    .enum(PRESETS)
    .optional()
    .describe('A ready-made query for the Digital ID in either format. Give this or `dcql_query`.'),
  dcql_query: dcqlQuerySchema.optional().describe('What you ask for, in DCQL (OpenID4VP 1.0, section 6).'),
  pseudonym: pseudonymRequestSchema
    .optional()
    .describe('Registers a pseudonym or signs in with one, alone or with credentials.'),
  redirect_uri: z
    .string()
    .max(2000)
    .optional()
    .describe(
      'Where the browser returns, with `response_code` added. The request stays `pending` until you redeem that code.',
    ),
  reference: referenceSchema
    .optional()
    .describe('Your own name for the request, such as an order number. It is logged, so keep personal data out of it.'),
  intended_use: z
    .string()
    .max(200)
    .optional()
    .describe(
      'The id of the registered use whose purpose the wallet shows. By default the first that covers the query.',
    ),
  accept_states: z
    .array(z.enum(ACCEPTABLE))
    .max(ACCEPTABLE.length)
    .optional()
    .describe('States other than valid in which a credential still passes.'),
  transaction_data: z
    .array(transactionDataSchema)
    .min(1)
    .max(MAX_TRANSACTIONS)
    .optional()
    .describe('What the person confirms with an attestation, as plain objects. A Digital ID cannot sign these.'),
  profile: z
    .enum(PROFILES)
    .optional()
    .describe(
      'How the wallet is asked; by default `openid4vp_1_0`. `presentation_exchange` is for wallets built on the drafts of OpenID4VP or on ISO 18013-7 Annex B: your query goes out as a `presentation_definition`, and the result is the same. It has no pseudonyms, transaction data or Digital Credentials API.',
    ),
  request_uri_method: z
    .enum(['get', 'post'])
    .optional()
    .describe('With `post`, wallets are invited to send a nonce of their own and to have the request encrypted.'),
  ways: z
    .array(z.enum(PAGE_WAYS))
    .min(1)
    .max(PAGE_WAYS.length)
    .optional()
    .describe('The ways in that the hosted page offers. By default all.'),
  dc_api_origin: z
    .string()
    .max(300)
    .optional()
    .describe('The origin of your own page that will call the Digital Credentials API. Adds `dc_api` to the answer.'),
  expires_in: z
    .int()
    .min(MINUTE)
    .max(HOUR)
    .optional()
    .describe(`Seconds for which the request is open; by default ${REQUEST_LIFETIME}.`),
})

export type NewRequest = z.infer<typeof newRequestSchema>

export const DC_API_PROTOCOL = 'openid4vp-v1-signed'

const dcApiRequestSchema = z.object({ protocol: z.literal(DC_API_PROTOCOL), data: z.object({ request: z.string() }) })

export type DcApiRequest = z.infer<typeof dcApiRequestSchema>

/** Not strict: a browser's credential has further members, and can be passed on as it is. */
export const dcApiResponseSchema = z.object({
  protocol: z.literal(DC_API_PROTOCOL).optional(),
  data: z
    .object({ response: z.string().optional(), error: z.string().optional() })
    .describe('The `data` of the credential that `navigator.credentials.get` returned.'),
})

export type DcApiResponse = z.infer<typeof dcApiResponseSchema>

export const createdRequestSchema = z.object({
  id: z.string().describe("Keep it in the visitor's session; the result is read by it."),
  hosted_url: z.string().describe('A page that leads the person through the request. Send the browser there.'),
  request_url: z.string().describe('An `openid4vp://` link for any wallet, to open or to show as a QR code.'),
  wallet_url: z.string().describe("The same request as a link to this installation's web wallet."),
  dc_api: dcApiRequestSchema.optional().describe('An entry of `digital.requests` for `navigator.credentials.get`.'),
  expires_at: z.iso.datetime(),
})

export type CreatedRequest = z.infer<typeof createdRequestSchema>

export const verifiedCredentialSchema = z.object({
  format: z.enum(CREDENTIAL_FORMATS),
  type: z.string().describe('The `vct` or the doctype.'),
  issuer: z.string(),
  status: z.string().describe('`valid`, or one of the states that the request accepts.'),
  claims: z.record(z.string(), z.unknown()).describe("Only what was asked for. An mdoc's are nested by namespace."),
})

export const REQUEST_STATUSES = ['pending', 'verified', 'declined', 'failed', 'expired'] as const

export const requestStateSchema = z.object({
  id: z.string(),
  status: z
    .enum(REQUEST_STATUSES)
    .describe('`verified` says that the values are authentic. An age flag may be `false`.'),
  reference: z.string().optional(),
  way: z.enum(WAYS).optional().describe('The way by which the wallet answered.'),
  attributes: z
    .record(z.string(), z.unknown())
    .optional()
    .describe('For a preset: its claims, under the same names whatever the format.'),
  credentials: z
    .record(z.string(), z.array(verifiedCredentialSchema))
    .optional()
    .describe('What was shown, by the ids of the credential queries.'),
  pseudonym: verifiedPseudonymSchema.optional(),
  transaction_data: z.array(transactionDataSchema).optional().describe('What the person confirmed and signed.'),
  error: z.object({ code: z.string(), message: z.string() }).optional().describe('Why it was declined, or failed.'),
  kept_until: z.iso.datetime().optional().describe('When the result is deleted.'),
})

export type RequestState = z.infer<typeof requestStateSchema>
