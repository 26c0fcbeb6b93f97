import { z } from 'zod'
import { type Claims, CREDENTIAL_FORMATS } from '@/lib/formats/credential'
import { presetAttributes } from '@/lib/protocol/verifier-api/presets'
import { REQUEST_STATUSES, type RequestState } from '@/lib/protocol/verifier-api/requests'
import { type Check, PRESET_OF } from './checks'
import { type Person, personSchema } from './customers'

/** What the shop keeps of a result. */
export const outcomeSchema = z.object({
  status: z.enum(REQUEST_STATUSES),
  format: z.enum(CREDENTIAL_FORMATS).optional(),
  person: personSchema.optional(),
  over18: z.boolean().optional(),
  member: z.object({ name: z.string(), number: z.string() }).optional(),
  idHasExpired: z.boolean().optional(),
  errorCode: z.string().optional(),
})

export type Outcome = z.infer<typeof outcomeSchema>

/** The outcome lives in a cookie, which a long name must not burst. */
const text = z.string().transform((value) => value.slice(0, 200))

const shortPersonSchema = z.object({ givenName: text, familyName: text, birthDate: text })

const nameSchema = z.object({ given_name: z.string().default(''), family_name: z.string(), birthdate: z.string() })

const memberSchema = z.object({ member_name: text, member_number: text })

const idIn = ({ credentials = {} }: RequestState) => (credentials.pid_sd_jwt ?? credentials.pid_mdoc)?.[0]

/** A preset's result comes with `attributes`; that of a query of our own has each format's own names. */
function attributesIn(check: Check, state: RequestState): RequestState['attributes'] {
  const [preset, id] = [PRESET_OF[check], idIn(state)]
  return state.attributes ?? (preset && id && presetAttributes(preset, { ...id, claims: id.claims as Claims }))
}

export function personOf(attributes: unknown): Person | undefined {
  const name = nameSchema.safeParse(attributes).data
  return name && { givenName: name.given_name, familyName: name.family_name, birthDate: name.birthdate }
}

export const personIn = (check: Check, state: RequestState): Person | undefined => personOf(attributesIn(check, state))

export function outcomeOf(check: Check, state: RequestState): Outcome {
  const [library] = state.credentials?.library ?? []
  const id = idIn(state)
  const member = memberSchema.safeParse(library?.claims).data
  return {
    status: state.status,
    format: (id ?? library)?.format,
    person: shortPersonSchema.safeParse(personIn(check, state)).data,
    over18: z.boolean().safeParse(attributesIn(check, state)?.age_over_18).data,
    member: member && { name: member.member_name, number: member.member_number },
    idHasExpired: id?.status === 'expired',
    errorCode: state.error?.code,
  }
}
