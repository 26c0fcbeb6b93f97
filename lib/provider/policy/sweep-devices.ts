import { recordEvent } from '@/lib/accounts/events'
import { notify } from '@/lib/accounts/notify'
import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { labelOf } from '../device'
import { revokeInstance } from '../lifecycle/revoke-instance'
import { unknownInstance } from '../refusals'
import { withAccount } from '../with-account'
import { ANY_RULE_HITS, RULE_HITS } from './rule-conditions'

const BATCH_SIZE = 200

type Found = { id: string; account_id: string }

/** An account that is purged meanwhile needs nothing more. */
async function forEachFound(
  found: Found[],
  work: (instanceId: string) => Parameters<typeof withAccount<void>>[2],
): Promise<void> {
  for (const { id, account_id } of found) {
    await withAccount(account_id, unknownInstance, work(id)).catch((error) => {
      if (!(error instanceof HttpError)) throw error
    })
  }
}

/** Revokes a batch of the wallets that rules marked for it hit. A rule's mark goes when none is left. */
export async function revokeByRules(now: Date): Promise<void> {
  const db = database('provider')
  for (const { id: ruleId, revocationCase } of await db.providerBlockRule.findMany({
    where: { revocationCase: { not: null } },
  })) {
    const found = await db.$queryRaw<Found[]>`
      SELECT instance.id, instance.account_id FROM provider_instance instance, provider_block_rule rule
      WHERE rule.id = ${ruleId}::uuid AND instance.revoked_at IS NULL AND ${RULE_HITS} LIMIT ${BATCH_SIZE}`
    await forEachFound(found, (id) => async (tx, account) => {
      await revokeInstance(tx, account, id, { reason: 'security', caseReference: revocationCase ?? undefined, now })
    })
    if (found.length < BATCH_SIZE)
      await db.providerBlockRule.updateMany({ where: { id: ruleId }, data: { revocationCase: null } })
  }
}

/** Calls are refused without this. It finds the wallets that make none, and tells their holders, once. */
export async function markBlockedWallets(now: Date): Promise<void> {
  const db = database('provider')
  await db.$executeRaw`UPDATE provider_instance instance SET blocked_at = NULL WHERE blocked_at IS NOT NULL AND NOT ${ANY_RULE_HITS}`
  if (!(await db.providerBlockRule.findFirst())) return

  const found = await db.$queryRaw<Found[]>`
    SELECT id, account_id FROM provider_instance instance
    WHERE revoked_at IS NULL AND blocked_at IS NULL AND ${ANY_RULE_HITS} LIMIT ${BATCH_SIZE}`
  await forEachFound(found, (id) => async (tx, account) => {
    const [blocked] = await tx.providerInstance.updateManyAndReturn({
      where: { id, blockedAt: null, revokedAt: null },
      data: { blockedAt: now },
    })
    if (!blocked) return
    await recordEvent(tx, account.id, 'wallet_blocked', labelOf(blocked))
    await notify(tx, account.email, { kind: 'walletBlocked', device: labelOf(blocked) })
  })
}
