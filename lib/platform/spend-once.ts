import { sha256, toBase64Url } from '@/lib/formats/bytes'
import { addSeconds, MINUTE } from '@/lib/formats/time'
import { database, isUniqueViolation } from './database/client'
import { deleteOlder } from './database/retention'

/** Something that may be accepted once, with the answer that a second use gets. */
export type SingleUse = {
  /** Names the kind too, so that two kinds never collide. */
  value: string
  /** From then on another check refuses it. */
  expiresAt: Date
  refusal(): Error | Promise<Error>
}

/** Uses up all of the values or none. Endpoints call it after their other checks, so that a refusal costs nothing. */
export async function spendOnce(...uses: SingleUse[]): Promise<void> {
  const table = database('platform').platformSpentValue
  const rows = uses.map(({ value, expiresAt }) => ({ digest: sha256(value), expiresAt }))
  try {
    await table.createMany({ data: rows })
  } catch (error) {
    if (!isUniqueViolation(error)) throw error
    const spent = await table.findFirst({ where: { digest: { in: rows.map(({ digest }) => digest) } } })
    const used = uses.find(({ value }) => spent && toBase64Url(sha256(value)) === toBase64Url(spent.digest)) ?? uses[0]
    throw await used?.refusal()
  }
}

export function sweepSpentValues(now: Date): Promise<void> {
  // A node whose clock is behind must still find them.
  return deleteOlder('platform_spent_value', 'expires_at', addSeconds(now, -5 * MINUTE))
}
