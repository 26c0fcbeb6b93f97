import { z } from 'zod'
import { numericDate } from '../schemas'

export const ENTITY_STATEMENT = 'entity-statement+jwt'
export const ENTITY_STATEMENT_MEDIA_TYPE = `application/${ENTITY_STATEMENT}`

/** OpenID Federation: the well-known segment goes after the path. */
export const entityConfigurationUrl = (entityId: string): string =>
  `${entityId.replace(/\/$/, '')}/.well-known/openid-federation`

/** A Relying Party's statement about itself. Members that the wallet does not read pass unchecked. */
export const entityConfigurationSchema = z.looseObject({
  iss: z.string(),
  sub: z.string(),
  iat: numericDate,
  exp: numericDate,
  jwks: z.object({ keys: z.array(z.looseObject({ kty: z.string(), kid: z.string().optional() })).min(1) }),
  authority_hints: z.array(z.string()).optional(),
  metadata: z.looseObject({
    federation_entity: z.looseObject({}).optional(),
    openid_credential_verifier: z.looseObject({ erasure_endpoint: z.string().optional() }).optional(),
  }),
})

export type EntityConfiguration = z.infer<typeof entityConfigurationSchema>
