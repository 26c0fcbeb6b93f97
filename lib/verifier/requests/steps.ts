import { z } from 'zod'
import { database, type Sql, sql } from '@/lib/platform/database/client'
import { WAYS } from '@/lib/protocol/verifier-api/requests'

/** One line of a request's log. Its message names checks, fields and claims, and never a value. */
export const stepSchema = z.object({
  at: z.iso.datetime(),
  step: z.enum([
    'created',
    'refused',
    'page_opened',
    'fetched',
    'response_refused',
    'verified',
    'declined',
    'failed',
    'code_redeemed',
    'code_refused',
    'expired',
    'deleted',
  ]),
  way: z.enum(WAYS).optional(),
  code: z.string().optional(),
  message: z.string().optional(),
})

export type Step = z.infer<typeof stepSchema>

/** Anyone who has seen a QR code can cause steps, so those that change nothing stop here. */
const MAX_STEPS = 30

const MAX_MESSAGE_LENGTH = 1000

export const stepText = ({ message, ...step }: Omit<Step, 'at'>, now: Date): string =>
  JSON.stringify({ at: now.toISOString(), ...step, message: message?.slice(0, MAX_MESSAGE_LENGTH) })

/** For the SET clause of an update of `verifier_request`. */
export const withStep = (step: Omit<Step, 'at'>, now: Date): Sql =>
  sql`steps = array_append(steps, ${stepText(step, now)}::text)`

export async function noteStep(requestId: string, step: Omit<Step, 'at'>, now: Date): Promise<void> {
  await database('verifier').$executeRaw`
    UPDATE verifier_request SET ${withStep(step, now)} WHERE id = ${requestId}::uuid AND cardinality(steps) < ${MAX_STEPS}`
}
