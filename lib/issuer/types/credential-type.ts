import { z } from 'zod'
import { NOT_ATTRIBUTES } from '@/lib/formats/sd-jwt/registered-claims'
import { isPidType } from '@/lib/protocol/openid4vci/pid'

export const PID_TYPE_ID = 'pid'

const line = (max: number) =>
  z
    .string()
    .min(1)
    .max(max)
    .regex(/^\P{Cc}*$/u, 'must be one line of text')
const locale = z.string().regex(/^[a-z]{2,3}(-[A-Za-z0-9]{2,8})*$/, 'must be a language tag such as en')
const colour = z.string().regex(/^#[\da-f]{6}$/i, 'must be a colour such as #1d5c4a')
const typeName = line(200).refine((name) => !isPidType(name), 'must not be a PID type')

const RESERVED = [...NOT_ATTRIBUTES, '_sd', '_sd_alg']

const claimSchema = z.strictObject({
  name: z
    .string()
    .regex(/^[a-z][a-z0-9_]{0,63}$/, 'must be lower-case letters, digits and _')
    .refine((name) => !RESERVED.includes(name), 'is reserved'),
  type: z.enum(['text', 'date', 'integer', 'boolean', 'bytes', 'json']),
  mandatory: z.boolean().default(false),
  /** The PID attribute that must say the same. */
  matches_pid: z.enum(['family_name', 'given_name', 'birthdate']).optional(),
  display: z.array(z.strictObject({ locale, name: line(100) })).min(1),
})

/** The file that defines an attestation. Strict, so that a misspelt protection is not silently left off. */
export const credentialTypeSchema = z
  .strictObject({
    version: z.literal(1),
    id: z
      .string()
      .regex(/^[a-z][a-z0-9_]{0,39}$/, 'must be lower-case letters, digits and _')
      .refine((id) => id !== PID_TYPE_ID, 'is reserved'),
    display: z
      .array(
        z.strictObject({
          locale,
          name: line(100),
          description: line(300).optional(),
          background_color: colour.optional(),
          text_color: colour.optional(),
        }),
      )
      .min(1),
    formats: z
      .strictObject({
        'dc+sd-jwt': z.strictObject({ vct: typeName }).optional(),
        mso_mdoc: z.strictObject({ doctype: typeName, namespace: line(200) }).optional(),
      })
      .refine((formats) => Object.keys(formats).length > 0, 'must name dc+sd-jwt, mso_mdoc or both'),
    claims: z
      .array(claimSchema)
      .min(1)
      .max(64)
      .refine((claims) => new Set(claims.map(({ name }) => name)).size === claims.length, 'must not name a claim twice')
      .refine((claims) => claims.some(({ mandatory }) => mandatory), 'must have a mandatory claim')
      .refine(
        (claims) => claims.every((claim) => claim.mandatory || !claim.matches_pid),
        'a claim with matches_pid must be mandatory',
      ),
    validity_days: z.int().min(1).max(36_500),
    key_attestation_required: z.boolean().default(false),
    pid_required: z.boolean().default(false),
    revoked_with_pid: z.boolean().default(false),
  })
  .refine((type) => type.pid_required === type.claims.some(({ matches_pid }) => matches_pid), {
    path: ['pid_required'],
    error: 'must be true exactly when a claim has matches_pid',
  })
  .refine((type) => type.pid_required || !type.revoked_with_pid, {
    path: ['revoked_with_pid'],
    error: 'needs pid_required',
  })

export type CredentialType = z.infer<typeof credentialTypeSchema>
export type ClaimDefinition = CredentialType['claims'][number]
