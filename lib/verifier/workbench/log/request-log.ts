import { z } from 'zod'
import { database } from '@/lib/platform/database/client'
import { isId } from '@/lib/platform/database/is-id'
import { type Asked, askedSchema } from '../../requests/asked'
import { type Step, stepSchema } from '../../requests/steps'
import { LOG_STATUSES, type LogStatus, OPEN_STATUSES } from './statuses'

const PAGE_SIZE = 25

/** Nothing sealed is ever read here, so the log cannot show a value. */
const select = {
  id: true,
  status: true,
  reference: true,
  asked: true,
  steps: true,
  createdAt: true,
  expiresAt: true,
  keptUntil: true,
} as const

type Row = {
  id: string
  status: string
  reference: string | null
  asked: string
  steps: string[]
  createdAt: Date
  expiresAt: Date
  keptUntil: Date | null
}

export type LogEntry = {
  id: string
  status: LogStatus
  reference: string | undefined
  asked: Asked
  steps: Step[]
  createdAt: Date
  expiresAt: Date
  /** Absent once there is nothing left to delete. */
  keptUntil: Date | undefined
}

function entryOf(row: Row, now: Date): LogEntry {
  const status = z.enum(LOG_STATUSES).parse(row.status)
  return {
    ...row,
    // The job that writes this down may not have run yet.
    status: OPEN_STATUSES.includes(status) && row.expiresAt <= now ? 'expired' : status,
    reference: row.reference ?? undefined,
    asked: askedSchema.parse(JSON.parse(row.asked)),
    steps: row.steps.map((step) => stepSchema.parse(JSON.parse(step))),
    keptUntil: row.keptUntil && row.keptUntil > now ? row.keptUntil : undefined,
  }
}

export async function findLogEntry(partyId: string, id: string, now: Date): Promise<LogEntry | undefined> {
  const row =
    isId(id) &&
    (await database('verifier').verifierRequest.findUnique({ where: { id, relyingPartyId: partyId }, select }))
  return row ? entryOf(row, now) : undefined
}

function withStatus(status: LogStatus, now: Date): object {
  if (OPEN_STATUSES.includes(status)) return { status, expiresAt: { gt: now } }
  return status === 'expired' ? { status: { in: [status, ...OPEN_STATUSES] }, expiresAt: { lte: now } } : { status }
}

/** Any part of a reference, or an id from its first eight characters on. */
function matching(search: string): object {
  // PostgreSQL takes no NUL, and no reference has one.
  if (search.includes('\0')) return { id: { in: [] } }
  const reference = { contains: search.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' }
  const [gte = '', lte] = ['0', 'f'].map(
    (digit) =>
      search.toLowerCase() + 'xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx'.replaceAll('x', digit).slice(search.length),
  )
  const couldBeId = search.length >= 8 && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(gte)
  return couldBeId ? { OR: [{ reference }, { id: { gte, lte } }] } : { reference }
}

function olderThan(cursor: string): object {
  const [, time, id = ''] = /^(\d{1,13})_(.+)$/.exec(cursor) ?? []
  if (!isId(id)) return {}
  const createdAt = new Date(Number(time))
  return { createdAt: { lte: createdAt }, OR: [{ createdAt: { lt: createdAt } }, { id: { lt: id } }] }
}

export type LogFilter = { status?: LogStatus; search?: string; after?: string }

/** Newest first. `next` is the `after` of the following page. */
export async function readRequestLog(
  partyId: string,
  { status, search, after }: LogFilter,
  now: Date,
): Promise<{ entries: LogEntry[]; next?: string }> {
  const rows = await database('verifier').verifierRequest.findMany({
    where: {
      relyingPartyId: partyId,
      AND: [status ? withStatus(status, now) : {}, search ? matching(search) : {}, after ? olderThan(after) : {}],
    },
    orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
    take: PAGE_SIZE + 1,
    select,
  })
  const entries = rows.slice(0, PAGE_SIZE).map((row) => entryOf(row, now))
  const last = rows.length > PAGE_SIZE ? entries.at(-1) : undefined
  return { entries, next: last && `${last.createdAt.getTime()}_${last.id}` }
}
