import { z } from 'zod'
import { type Claims, CREDENTIAL_FORMATS } from '@/lib/formats/credential'
import { PID_ENTRY } from '@/lib/protocol/credential-catalogue'
import { selectClaims } from '@/lib/protocol/dcql/claims-path'
import { REQUEST_STATUSES, type RequestState } from '@/lib/protocol/verifier-api/requests'
import { type Check, pidClaimsFor } from './checks'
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

const shortPersonSchema = z.object({
  givenName: text,
  familyName: text,
  birthDate: text,
  birthPlace: z.array(z.string().transform((value) => value.slice(0, 60))).optional(),
})

const part = z.string().default('')

/** A PID has at least one of these. Some issuers give one line of text instead. */
const placeSchema = z.union([
  z.object({ locality: part, region: part, country: part }).transform((at) => [at.locality, at.region, at.country]),
  z.string().transform((line) => [line, '', '']),
])

const nameSchema = z.object({
  given_name: part,
  family_name: z.string(),
  birthdate: z.string(),
  place_of_birth: placeSchema.optional(),
})

const memberSchema = z.object({ member_name: text, member_number: text })

const idIn = ({ credentials = {} }: RequestState) => (credentials.pid_sd_jwt ?? credentials.pid_mdoc)?.[0]

/** A preset's result comes with `attributes`; that of a query of our own has each format's own names. */
function attributesIn(check: Check, state: RequestState): RequestState['attributes'] {
  const id = idIn(state)
  if (state.attributes || !id) return state.attributes
  const asked = PID_ENTRY.claims.filter(({ name }) => pidClaimsFor(check).includes(name))
  return Object.fromEntries(
    asked.map(({ name, paths }) => [name, selectClaims(id.claims as Claims, paths[id.format] ?? [])[0]?.value]),
  )
}

export function personOf(attributes: unknown): Person | undefined {
  const name = nameSchema.safeParse(attributes).data
  return (
    name && {
      givenName: name.given_name,
      familyName: name.family_name,
      birthDate: name.birthdate,
      birthPlace: name.place_of_birth,
    }
  )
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
