import { z } from 'zod'
import { sealer } from '@/lib/platform/keys/sealed'
import { dcqlQuerySchema } from '@/lib/protocol/dcql/query'
import { newRequestSchema, PAGE_WAYS } from '@/lib/protocol/verifier-api/requests'
import { DATA_KEY } from '../keys'

const { shape } = newRequestSchema

/** What a Relying Party asked, checked and completed. Each way into the request is made from it. */
const questionSchema = z.object({
  query: dcqlQuerySchema,
  preset: shape.preset,
  pseudonym: shape.pseudonym,
  intendedUse: z.string(),
  redirectUri: shape.redirect_uri,
  accept: shape.accept_states,
  transactions: shape.transaction_data,
  method: shape.request_uri_method,
  profile: shape.profile,
  ways: z.array(z.enum(PAGE_WAYS)),
})

export type Question = z.infer<typeof questionSchema>

export const questions = sealer(DATA_KEY, 'question', questionSchema)
