import { z } from 'zod'

/** Problem details by RFC 9457, as every `v1` API reports an error. */
export const problemSchema = z.object({
  type: z.literal('about:blank'),
  title: z.string().describe('The name of the HTTP status.'),
  status: z.int().describe('The HTTP status.'),
  code: z.string().describe('What went wrong, for programs. A code never changes its meaning.'),
  detail: z.string().describe('What went wrong and what to do, for people.'),
  errors: z
    .array(
      z.object({
        field: z.string().describe('The path to the member, with dots; empty for the body as a whole.'),
        message: z.string(),
      }),
    )
    .optional()
    .describe('The members at fault.'),
  claims: z
    .array(z.array(z.union([z.string(), z.int(), z.null()])))
    .optional()
    .describe('With `claims_not_registered`: the paths of those claims.'),
  retry_after: z.int().optional().describe('With `too_many_attempts`: seconds to wait.'),
})
