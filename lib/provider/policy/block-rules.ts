import { z } from 'zod'
import { database } from '@/lib/platform/database/client'
import { type Conditions, conditionsSchema, RULE_HITS } from './rule-conditions'

export type BlockRule = {
  id: string
  name: string
  conditions: Conditions
  createdAt: Date
  /** The wallets that it hits and that are not revoked. */
  hits: number
  isRevoking: boolean
}

export const ruleNameSchema: z.ZodString = z
  .string()
  .trim()
  .min(1)
  .max(100)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'must be one line of text')

export async function countHits({ model, platform, browser, belowVersion, unlockMethod }: Conditions): Promise<number> {
  const [{ hits }] = await database('provider').$queryRaw<[{ hits: number }]>`
    SELECT count(*)::int AS hits
    FROM provider_instance instance, (
      SELECT ${model ?? null}::text AS model, ${platform ?? null}::text AS platform, ${browser ?? null}::text AS browser,
        ${belowVersion ?? null}::text AS below_version, ${unlockMethod ?? null}::text AS unlock_method
    ) rule
    WHERE instance.revoked_at IS NULL AND ${RULE_HITS}`
  return hits
}

export async function listRules(): Promise<BlockRule[]> {
  const rows = await database('provider').providerBlockRule.findMany({ orderBy: { createdAt: 'desc' } })
  const rules = rows.map(async ({ id, name, createdAt, revocationCase, ...row }) => {
    const conditions = conditionsSchema.parse(row)
    return { id, name, createdAt, conditions, hits: await countHits(conditions), isRevoking: revocationCase !== null }
  })
  return Promise.all(rules)
}
