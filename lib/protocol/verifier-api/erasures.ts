import { z } from 'zod'
import { CREDENTIAL_FORMATS } from '@/lib/formats/credential'
import { onlyMembers } from '../schemas'

// The bodies of /verifier/v1/erasures, and of the event that announces one.

export const ERASURE_EVENT = 'erasure.requested'

export const ERASURE_OUTCOMES = ['erased', 'not_found', 'ambiguous'] as const
export const ERASURE_STATUSES = ['open', ...ERASURE_OUTCOMES] as const

export type ErasureOutcome = (typeof ERASURE_OUTCOMES)[number]
export type ErasureStatus = (typeof ERASURE_STATUSES)[number]

export const erasureSubjectSchema = z.object({
  pseudonym_id: z.string().optional().describe('The pseudonym that the person proved. It is already invalidated.'),
  attributes: z
    .record(z.string(), z.unknown())
    .optional()
    .describe(
      'The registered claims that the person showed, under the same names whatever the format. Someone else can have the same.',
    ),
  credential: z
    .object({
      format: z.enum(CREDENTIAL_FORMATS),
      type: z.string(),
      claims: z
        .array(z.array(z.union([z.string(), z.number(), z.null()])))
        .describe('The paths of the claims that matched your registration. You decide whether they are enough.'),
    })
    .optional()
    .describe('What the attributes are from.'),
  issuer: z.string().optional().describe('Who issued that credential.'),
})

export type ErasureSubject = z.infer<typeof erasureSubjectSchema>

export const erasureSchema = z.object({
  id: z.string(),
  status: z.enum(ERASURE_STATUSES).describe('`open` until you answer, and then your answer.'),
  identified_by: z.enum(['pseudonym', 'attributes']),
  subject: erasureSubjectSchema.optional().describe('Who is meant. Deleted when you answer, or after 30 days.'),
  created_at: z.iso.datetime(),
  answered_at: z.iso.datetime().optional(),
})

export type Erasure = z.infer<typeof erasureSchema>

export const erasureListSchema = z.object({
  erasures: z.array(erasureSchema).describe('At most 100: the open ones, oldest first, then the latest others.'),
})

export const erasureAnswerSchema = onlyMembers({
  outcome: z
    .enum(ERASURE_OUTCOMES)
    .describe(
      '`erased`: you have deleted their data. `not_found`: you know no such person. `ambiguous`: it could be someone else, so you deleted nothing.',
    ),
})

export const erasureEventSchema = z.object({
  type: z.enum([ERASURE_EVENT]),
  timestamp: z.iso.datetime().describe('When the person confirmed.'),
  data: erasureSchema,
})
