import { z } from 'zod'
import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { verifyCertifiedJwt } from '@/lib/formats/jose/verify-certified-jwt'
import { statusReferenceSchema } from '@/lib/formats/status-list/reference'
import type { Certificate } from '@/lib/formats/x509/certificate'
import type { CertifiedPath } from '@/lib/formats/x509/validate-chain'
import { numericDate } from '../schemas'
import { registeredCredentialsSchema } from './registered-claims'

export const REGISTRATION_CERTIFICATE = 'rc-wrp+jwt'

/** Its name in `verifier_info` and `issuer_info`. */
export const REGISTRATION_FORMAT = 'registration_cert'

export const registrationSchema = z.object({
  sub: z.string(),
  name: z.string().optional(),
  sub_ln: z.string().optional(),
  sub_gn: z.string().optional(),
  sub_fn: z.string().optional(),
  /** Tessera's addition: the entity whose configuration names the Relying Party's erasure endpoint. */
  entity_id: z.string().optional(),
  support_uri: z.union([z.string(), z.array(z.string())]).optional(),
  supervisory_authority: z
    .object({ name: z.string(), country: z.string(), email: z.string(), phone: z.string(), uri: z.string() })
    .partial()
    .optional(),
  iat: numericDate.optional(),
  exp: numericDate.optional(),
  status: z.object({ status_list: statusReferenceSchema }).optional(),
  purpose: z.array(z.object({ lang: z.string(), value: z.string() })).default([]),
  privacy_policy: z.string().optional(),
  /** Absent when the Relying Party may ask for anything. */
  credentials: registeredCredentialsSchema.optional(),
})

export type Registration = z.infer<typeof registrationSchema>

/** `path` leads from the registrar's certificate to its anchor. The status is still to be checked. */
export type VerifiedRegistration = Registration & { path: CertifiedPath }

export async function verifyRegistrationCertificate(
  jwt: string,
  expected: { accessCertificate: Certificate; anchors: Bytes[]; now: Date },
): Promise<VerifiedRegistration> {
  const { payload, path } = await verifyCertifiedJwt(jwt, {
    what: 'registration certificate',
    typ: REGISTRATION_CERTIFICATE,
    schema: registrationSchema,
    anchors: expected.anchors,
    now: expected.now,
  })
  if (payload.sub !== expected.accessCertificate.organizationIdentifier) {
    throw new CheckError('wrong_audience', 'The registration certificate is for another Relying Party.')
  }
  return { ...payload, path }
}
