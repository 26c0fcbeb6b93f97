import { addSeconds, DAY, startOfDay } from '@/lib/formats/time'
import { type Database, database } from '@/lib/platform/database/client'

export const COUNTED = ['activations', 'revocations', 'pinLocks'] as const

export type Counted = (typeof COUNTED)[number]

export type DayCounts = { day: string } & Record<Counted, number>

const dayOf = (date: Date): string => date.toISOString().slice(0, 10)

export async function countToday(
  db: Pick<Database<'provider'>, '$executeRaw'>,
  kind: Counted,
  now: Date,
): Promise<void> {
  await db.$executeRaw`
    INSERT INTO provider_daily_count AS known (day, kind, count) VALUES (${dayOf(now)}::date, ${kind}, 1)
    ON CONFLICT (day, kind) DO UPDATE SET count = known.count + 1`
}

/** The last days in UTC, oldest first, quiet ones included. */
export async function dailyCounts(days: number, now: Date): Promise<DayCounts[]> {
  const first = addSeconds(startOfDay(now), -(days - 1) * DAY)
  const rows = await database('provider').providerDailyCount.findMany({ where: { day: { gte: first } } })
  return Array.from({ length: days }, (_, index) => {
    const day = dayOf(addSeconds(first, index * DAY))
    const count = (kind: Counted) => rows.find((row) => row.kind === kind && dayOf(row.day) === day)?.count ?? 0
    return { day, activations: count('activations'), revocations: count('revocations'), pinLocks: count('pinLocks') }
  })
}
