import { z } from 'zod'
import { ifReadable, optionalText } from '../lenient'

export const codeGrantSchema = z.object({
  code: z.string(),
  code_verifier: z.string().regex(/^[\w.~-]{43,128}$/, 'must be 43 to 128 unreserved characters'),
  redirect_uri: z.string(),
})

export const refreshGrantSchema = z.object({ refresh_token: z.string(), scope: z.string().optional() })

export const tokenResponseSchema = z.object({
  access_token: z.string(),
  token_type: z.string().regex(/^(bearer|dpop)$/i, 'must be DPoP or Bearer'),
  expires_in: ifReadable(z.number()),
  scope: optionalText,
  refresh_token: optionalText,
  refresh_token_expires_in: ifReadable(z.number().min(0).max(1e10)),
  // Where issuers without a nonce endpoint put it.
  c_nonce: optionalText,
  authorization_details: z
    .array(
      z.object({
        type: z.string(),
        credential_configuration_id: z.string().optional(),
        credential_identifiers: z.array(z.string()).optional(),
      }),
    )
    .optional(),
})

export type TokenResponse = z.infer<typeof tokenResponseSchema>

export const isDpopToken = ({ token_type }: TokenResponse): boolean => token_type.toLowerCase() === 'dpop'
