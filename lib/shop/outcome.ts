import { z } from 'zod'
import { type Claims, CREDENTIAL_FORMATS } from '@/lib/formats/credential'
import { presetAttributes } from '@/lib/protocol/verifier-api/presets'
import { REQUEST_STATUSES, type RequestState } from '@/lib/protocol/verifier-api/requests'
import { type Check, PRESET_OF } from './checks'

/** What the shop keeps of a result. */
export const outcomeSchema = z.object({
  status: z.enum(REQUEST_STATUSES),
  format: z.enum(CREDENTIAL_FORMATS).optional(),
  person: z.object({ givenName: z.string(), familyName: z.string(), birthDate: z.string() }).optional(),
  over18: z.boolean().optional(),
  member: z.object({ name: z.string(), number: z.string() }).optional(),
  idHasExpired: z.boolean().optional(),
  errorCode: z.string().optional(),
})

export type Outcome = z.infer<typeof outcomeSchema>

/** The outcome lives in a cookie, which a long name must not burst. */
const text = z.string().transform((value) => value.slice(0, 200))

const pidSchema = z.object({ given_name: text, family_name: text, birthdate: text, age_over_18: z.boolean() }).partial()

const memberSchema = z.object({ member_name: text, member_number: text })

export function outcomeOf(check: Check, { status, attributes, credentials = {}, error }: RequestState): Outcome {
  const [library] = credentials.library ?? []
  const [id] = credentials.pid_sd_jwt ?? credentials.pid_mdoc ?? []
  const preset = PRESET_OF[check]
  // A preset's result comes with `attributes`; that of a query of our own has each format's own names.
  const named = attributes ?? (preset && id && presetAttributes(preset, { ...id, claims: id.claims as Claims }))
  const {
    given_name: givenName = '',
    family_name: familyName,
    birthdate: birthDate = '',
    age_over_18: over18,
  } = pidSchema.safeParse(named).data ?? {}
  const member = memberSchema.safeParse(library?.claims).data
  return {
    status,
    format: (id ?? library)?.format,
    person: familyName === undefined ? undefined : { givenName, familyName, birthDate },
    over18,
    member: member && { name: member.member_name, number: member.member_number },
    idHasExpired: id?.status === 'expired',
    errorCode: error?.code,
  }
}
