import { z } from 'zod'
import { asciiText, jsonText, sha256Text } from '../schemas'

export const REQUEST_URI_PREFIX = 'urn:ietf:params:oauth:request_uri:'

/** Apart from the request's schema, since RFC 9396 gives its faults an error code of their own. */
export const authorizationDetailsSchema = jsonText(
  z.array(z.object({ type: z.literal('openid_credential'), credential_configuration_id: asciiText(200) })).min(1),
)

/** RFC 9126 as HAIP and FAPI 2.0 narrow it. */
export const pushedRequestSchema = z.object({
  response_type: z.string(),
  client_id: asciiText(500).optional(),
  redirect_uri: asciiText(2000),
  code_challenge: sha256Text,
  code_challenge_method: z.literal('S256'),
  scope: asciiText(1000).optional(),
  authorization_details: z.string().optional(),
  state: asciiText(2000).optional(),
  issuer_state: z.string().optional(),
  dpop_jkt: sha256Text.optional(),
  request_uri: z.never('must not be pushed').optional(),
})

export type PushedRequest = z.infer<typeof pushedRequestSchema>

export const pushedResponseSchema = z.object({
  request_uri: z.string(),
  presentation_request: z.string().optional(),
})
