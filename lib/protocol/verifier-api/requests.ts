import { z } from 'zod'
import { CREDENTIAL_FORMATS } from '@/lib/formats/credential'
import { dcqlQuerySchema } from '../dcql/query'
import { ACCEPTABLE } from '../presentation/check-status'

// The bodies of /verifier/v1. Members may be added; none is ever removed or changed.

/** Strict, since a misspelt `redirect_uri` would silently make a request cross-device. */
export const newRequestSchema = z.strictObject({
  dcql_query: dcqlQuerySchema,
  redirect_uri: z.string().max(2000).optional(),
  intended_use: z.string().optional(),
  accept_states: z.array(z.enum(ACCEPTABLE)).max(ACCEPTABLE.length).optional(),
})

export type NewRequest = z.infer<typeof newRequestSchema>

export const createdRequestSchema = z.object({
  id: z.string(),
  request_url: z.string(),
  wallet_url: z.string(),
  expires_at: z.iso.datetime(),
})

export type CreatedRequest = z.infer<typeof createdRequestSchema>

const credentialSchema = z.object({
  format: z.enum(CREDENTIAL_FORMATS),
  type: z.string(),
  issuer: z.string(),
  status: z.string(),
  claims: z.record(z.string(), z.unknown()),
})

export const requestStateSchema = z.object({
  id: z.string(),
  status: z.enum(['pending', 'verified', 'declined', 'failed', 'expired']),
  credentials: z.record(z.string(), z.array(credentialSchema)).optional(),
  error: z.object({ code: z.string(), message: z.string() }).optional(),
})

export type RequestState = z.infer<typeof requestStateSchema>
