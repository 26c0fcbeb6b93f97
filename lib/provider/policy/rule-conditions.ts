import { z } from 'zod'
import { type Sql, sql } from '@/lib/platform/database/client'
import { UNLOCK_METHODS } from '@/lib/protocol/wallet-backend/unlock-method'

/** A form sends an empty field for a condition that is not wanted. */
const condition = <T>(schema: z.ZodType<T, string>) =>
  z.preprocess(
    (value) => (typeof value === 'string' ? value.trim() || undefined : (value ?? undefined)),
    schema.optional(),
  )

const name = z.string().regex(/^[\w .-]{1,40}$/, 'must be a name as the wallet list shows it')

export const conditionsSchema = z
  .object({
    model: condition(z.guid('must be an AAGUID').toLowerCase()),
    platform: condition(name),
    browser: condition(name),
    belowVersion: condition(
      z.string().regex(/^\d{1,9}(\.\d{1,9}){0,3}$/, 'must be up to four numbers, such as 140.0.3'),
    ),
    unlockMethod: condition(z.enum(UNLOCK_METHODS)),
  })
  .refine((rule) => Object.values(rule).some(Boolean), {
    path: ['model'],
    error: 'a rule needs at least one condition',
  })
  .refine((rule) => !rule.belowVersion || rule.browser, { path: ['browser'], error: 'a version needs its browser' })

export type Conditions = z.infer<typeof conditionsSchema>

/** Padded with zeros, so that 140 is not below 140.0. */
const numbers = (version: Sql): Sql => sql`(string_to_array(${version} || '.0.0.0', '.')::int[])[1:4]`

/**
 * Whether the row `rule` hits the row `instance`. It is the one definition for calls, previews and the sweep.
 * A browser that hides its version counts as too old.
 */
export const RULE_HITS: Sql = sql`coalesce(
  (rule.model IS NULL OR rule.model = instance.device->'authenticator'->>'model')
  AND (rule.platform IS NULL OR lower(rule.platform) = lower(instance.device->>'platform'))
  AND (rule.browser IS NULL OR lower(rule.browser) = lower(instance.device->>'browser'))
  AND (rule.unlock_method IS NULL OR rule.unlock_method = instance.unlock_method)
  AND (rule.below_version IS NULL OR coalesce(
    ${numbers(sql`(instance.device->>'browserVersion')`)} < ${numbers(sql`rule.below_version`)}, true)),
  false)`

export const ANY_RULE_HITS: Sql = sql`EXISTS (SELECT 1 FROM provider_block_rule rule WHERE ${RULE_HITS})`
