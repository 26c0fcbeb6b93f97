import { database } from '../database/client'
import { ownsDatabase } from '../database/privileges'
import { keyStore } from './key-ring'
import { ID_LENGTH } from './pkcs11/pkcs11-key-store'

const AT_ONCE = 200

/** Destroys the keys in the token that no row refers to. A token takes no part in transactions, so this comes after. */
export async function sweepLooseKeys(now: Date): Promise<void> {
  if (!(await ownsDatabase()) || (await seesOnlySomeKeys())) return
  const { platformLooseKey } = database('platform')
  for (const { reference } of await platformLooseKey.findMany({ where: { dueAt: { lte: now } }, take: AT_ONCE })) {
    if (!(await isRecorded(reference))) await keyStore().destroy?.(reference)
    await platformLooseKey.deleteMany({ where: { reference, dueAt: { lte: now } } })
  }
}

/** A user that sees only its own roles' rows would take the rest of the keys for loose, whatever else it may do. */
async function seesOnlySomeKeys(): Promise<boolean> {
  const [{ limited }] = await database('platform').$queryRaw<[{ limited: boolean }]>`
    SELECT row_security_active('platform_key') AS limited`
  return limited
}

/** Goes by the id, as the token does. */
async function isRecorded(reference: Uint8Array): Promise<boolean> {
  const [{ recorded }] = await database('platform').$queryRaw<[{ recorded: boolean }]>`
    SELECT EXISTS (
      SELECT FROM platform_key WHERE substr(reference, 1, ${ID_LENGTH}::int) = ${reference.slice(0, ID_LENGTH)}::bytea
    ) AS recorded`
  return recorded
}
