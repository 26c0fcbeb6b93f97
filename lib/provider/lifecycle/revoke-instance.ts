import type { Account } from '@/lib/accounts/account'
import { recordEvent } from '@/lib/accounts/events'
import { notify } from '@/lib/accounts/notify'
import { revokeAndForget } from '@/lib/platform/status/status-entries'
import type { RevocationReason } from '@/lib/protocol/wallet-backend/revocation-reason'
import { countToday } from '../daily-counts'
import { labelOf } from '../device'
import type { ProviderTransaction } from '../with-account'
import { destroyKeys } from './destroy-keys'

export type Revocation = {
  reason: RevocationReason
  caseReference?: string
  now: Date
  /** For a purge, which sends one notice for all. */
  quietly?: true
}

/** Final. False if the account has no such wallet, or it was revoked before. The caller has locked the account. */
export async function revokeInstance(
  tx: ProviderTransaction,
  account: Account,
  instanceId: string,
  { reason, caseReference, now, quietly }: Revocation,
): Promise<boolean> {
  const [instance] = await tx.providerInstance.updateManyAndReturn({
    where: { id: instanceId, accountId: account.id, revokedAt: null },
    data: { keyTag: null, blockedAt: null, revokedAt: now, revocationReason: reason, caseReference },
  })
  if (!instance) return false

  await destroyKeys(tx, instanceId)
  await revokeAndForget(tx, 'provider', instanceId)
  if (reason !== 'removed') await countToday(tx, 'revocations', now)
  if (quietly) return true
  await recordEvent(tx, account.id, reason === 'removed' ? 'wallet_removed' : 'wallet_revoked', labelOf(instance))
  await notify(tx, account.email, { kind: 'walletRevoked', device: labelOf(instance), reason })
  return true
}

/** Returns how many there were. */
export async function revokeAllInstances(
  tx: ProviderTransaction,
  account: Account,
  revocation: Revocation,
): Promise<number> {
  const instances = await tx.providerInstance.findMany({
    where: { accountId: account.id, revokedAt: null },
    select: { id: true },
  })
  for (const { id } of instances) await revokeInstance(tx, account, id, revocation)
  return instances.length
}
