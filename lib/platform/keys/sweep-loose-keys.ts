import { database } from '../database/client'
import { ownsDatabase } from '../database/privileges'
import { keyStore } from './key-ring'

const AT_ONCE = 200

/** Destroys the keys in the token that no row refers to. A token takes no part in transactions, so this comes after. */
export async function sweepLooseKeys(now: Date): Promise<void> {
  // Any other user sees only its own roles' rows, and would take the rest of the keys for loose.
  if (!(await ownsDatabase())) return
  const { platformKey, platformLooseKey } = database('platform')
  for (const { reference } of await platformLooseKey.findMany({ where: { dueAt: { lte: now } }, take: AT_ONCE })) {
    if ((await platformKey.count({ where: { reference } })) === 0) await keyStore().destroy?.(reference)
    await platformLooseKey.deleteMany({ where: { reference, dueAt: { lte: now } } })
  }
}
