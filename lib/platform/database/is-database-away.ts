import { z } from 'zod'

/** Prisma's and the system's codes for a failed connection, and PostgreSQL's for a server that stops or starts. */
const AWAY = /^(P1001|P1002|P1008|P1017|ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|57P0[123]|08...)$/
const AWAY_KINDS = ['DatabaseNotReachable', 'ConnectionClosed', 'SocketTimeout']
/** What `pg` throws without any code. */
const AWAY_MESSAGES = /^(Connection terminated|Client has encountered a connection error|timeout exceeded when trying)/

const causeSchema = z.object({ kind: z.string(), originalCode: z.string().optional() })
const prismaErrorSchema = z.object({
  clientVersion: z.string(),
  code: z.string().optional(),
  meta: z.object({ driverAdapterError: z.object({ cause: causeSchema }).optional() }).optional(),
})

/** Whether a query failed for want of a database, so that the same may work in a moment. */
export function isDatabaseAway(error: unknown): boolean {
  if (!(error instanceof Error)) return false
  if (AWAY_MESSAGES.test(error.message)) return true
  const known = prismaErrorSchema.safeParse(error).data
  const cause =
    error.name === 'DriverAdapterError'
      ? causeSchema.safeParse(error.cause).data
      : known?.meta?.driverAdapterError?.cause
  return AWAY.test(known?.code ?? '') || AWAY.test(cause?.originalCode ?? '') || AWAY_KINDS.includes(cause?.kind ?? '')
}
