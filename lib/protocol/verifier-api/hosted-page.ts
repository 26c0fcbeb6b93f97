import { z } from 'zod'

// Between the hosted page's script and its server. It never holds an attribute.

export const progressSchema = z.object({
  /** `opened`: a wallet has fetched the request. `elsewhere`: the wallet has sent another window back. */
  stage: z.enum(['waiting', 'opened', 'elsewhere', 'verified', 'declined', 'failed', 'expired', 'gone']),
  /** Where this page now sends the browser. */
  redirect_uri: z.string().optional(),
})

export type Progress = z.infer<typeof progressSchema>

export const isUnderWay = ({ stage }: Progress): boolean => stage === 'waiting' || stage === 'opened'
