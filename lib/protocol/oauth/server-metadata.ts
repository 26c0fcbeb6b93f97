import { z } from 'zod'

/** What a wallet needs of RFC 8414 metadata. */
export const serverMetadataSchema = z.object({
  issuer: z.string(),
  authorization_endpoint: z.string(),
  pushed_authorization_request_endpoint: z.string(),
  token_endpoint: z.string(),
  challenge_endpoint: z.string().optional(),
})

export type ServerMetadata = z.infer<typeof serverMetadataSchema>
