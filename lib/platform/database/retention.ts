import { config } from '../config'
import { database, raw, type Sql, sql } from './client'

/** What is left waits for the next run, so that one run has an end. */
const BATCHES_PER_RUN = 100

/** Repeats a step that handles at most a batch of rows, for as long as it finds a full one. */
export async function inBatches(step: (batchSize: number) => Promise<number>): Promise<void> {
  const { batchSize } = config().retention
  for (let batch = 0; batch < BATCHES_PER_RUN; batch++) {
    if ((await step(batchSize)) < batchSize) return
  }
}

export const olderThan = (column: string, time: Date): Sql => sql`${raw(column)} < ${time.toISOString()}::timestamptz`

/** Each batch is a statement of its own and skips locked rows, so several nodes can do this at once. */
export function deleteInBatches(table: string, condition: Sql): Promise<void> {
  return inBatches(
    (batchSize) => database('platform').$executeRaw`
      DELETE FROM ${raw(table)}
      WHERE ctid = ANY (ARRAY (SELECT ctid FROM ${raw(table)} WHERE ${condition} LIMIT ${batchSize} FOR UPDATE SKIP LOCKED))`,
  )
}

export const deleteOlder = (table: string, column: string, time: Date): Promise<void> =>
  deleteInBatches(table, olderThan(column, time))
