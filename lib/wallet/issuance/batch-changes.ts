import { copies, type Holding } from '../cards/card'
import type { Change } from '../vault/vault'
import type { Batch } from './accept-batch'
import { keysInUse, keysReplaced } from './unused-keys'

/** Stores new copies and drops the old in one write, so that old keys go only once the new ones are safe. */
export function replaceBatches(old: Holding[], batches: Batch[]): Change[] {
  return [
    ...old.flatMap(({ copyIds, batchHandle }) => [...copyIds.map(copies.delete), keysReplaced(batchHandle)]),
    ...batches.flatMap((batch) => [...batch.copies.map(copies.put), keysInUse(batch.holding.batchHandle)]),
  ]
}

export const countCopies = (batches: Batch[]): number => batches.reduce((sum, batch) => sum + batch.copies.length, 0)
