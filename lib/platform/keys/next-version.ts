import { database } from '../database/client'
import { createKeyMaterial, forgetKey, type KeyKind, requireKey } from './key-ring'

// A rotation has two steps, so that no node meets a version that it has not heard of.

/** The version after the one in use, which is made unless it is there. */
export async function prepareVersion(purpose: string, kind: KeyKind): Promise<number> {
  const table = database('platform').platformKey
  forgetKey(purpose)
  const version = (await requireKey(purpose)).version + 1
  if ((await table.count({ where: { purpose, version } })) === 0) {
    const data = { purpose, version, usedFrom: null, ...(await createKeyMaterial(kind)) }
    await table.createMany({ data, skipDuplicates: true })
  }
  forgetKey(purpose)
  return version
}

export async function switchToVersion(purpose: string, version: number, now: Date): Promise<void> {
  await database('platform').platformKey.updateMany({
    where: { purpose, version, usedFrom: null },
    data: { usedFrom: now },
  })
  forgetKey(purpose)
}
