import { z } from 'zod'

export const codeGrantSchema = z.object({
  code: z.string(),
  code_verifier: z.string().regex(/^[\w.~-]{43,128}$/, 'must be 43 to 128 unreserved characters'),
  redirect_uri: z.string(),
})

export const refreshGrantSchema = z.object({ refresh_token: z.string(), scope: z.string().optional() })

export const tokenResponseSchema = z.object({
  access_token: z.string(),
  token_type: z.string(),
  expires_in: z.number().optional(),
  scope: z.string().optional(),
  refresh_token: z.string().optional(),
  refresh_token_expires_in: z.number().min(0).max(1e10).optional(),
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
