import { randomUUID } from 'node:crypto'
import { z } from 'zod'
import { notFound } from '@/lib/accounts/access'
import { type Action, sessionAction } from '@/lib/accounts/actions/action'
import { audit, caseReferenceSchema } from '@/lib/accounts/staff/audit-log'
import { database } from '@/lib/platform/database/client'
import { countHits, ruleNameSchema } from '../policy/block-rules'
import { conditionsSchema } from '../policy/rule-conditions'
import { revokeByRules } from '../policy/sweep-devices'
import { providerTransaction } from '../with-account'

export const previewRule: Action = sessionAction(
  { access: 'admin' },
  conditionsSchema,
  async ({ visitor }, conditions) => {
    const wallets = await countHits(conditions)
    await audit(database('account'), {
      actor: visitor.account,
      action: 'previewed_rule',
      details: { ...conditions, wallets },
    })
    return { wallets }
  },
)

export const addRule: Action = sessionAction(
  { access: 'admin', fresh: true },
  z.intersection(z.object({ name: ruleNameSchema }), conditionsSchema),
  ({ visitor }, rule) =>
    providerTransaction(async (tx) => {
      const id = randomUUID()
      await tx.providerBlockRule.createMany({ data: { id, ...rule } })
      await audit(tx, { actor: visitor.account, action: 'added_rule', details: rule })
      return { id }
    }),
)

export const removeRule: Action = sessionAction(
  { access: 'admin', fresh: true },
  z.object({ id: z.guid() }),
  ({ visitor }, { id }) =>
    providerTransaction(async (tx) => {
      const [removed] = await tx.$queryRaw<
        { name: string }[]
      >`DELETE FROM provider_block_rule WHERE id = ${id}::uuid RETURNING name`
      if (!removed) throw notFound('rule')
      await audit(tx, { actor: visitor.account, action: 'removed_rule', details: removed })
    }),
)

/** Marks the rule and does the first batch. The rest follows in the background, also after a crash. */
export const revokeByRule: Action = sessionAction(
  { access: 'admin', fresh: true },
  z.object({ id: z.guid(), case_reference: caseReferenceSchema }),
  async ({ visitor, now }, { id, case_reference }) => {
    const wallets = await providerTransaction(async (tx) => {
      const [rule] = await tx.providerBlockRule.updateManyAndReturn({
        where: { id },
        data: { revocationCase: case_reference },
      })
      if (!rule) throw notFound('rule')
      const hits = await countHits(conditionsSchema.parse(rule))
      await audit(tx, {
        actor: visitor.account,
        action: 'revoked_by_rule',
        details: { name: rule.name, case_reference, wallets: hits },
      })
      return hits
    })
    await revokeByRules(now)
    return { wallets }
  },
)
