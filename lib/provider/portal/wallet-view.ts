import { z } from 'zod'
import { database } from '@/lib/platform/database/client'
import { REVOCATION_REASONS } from '@/lib/protocol/wallet-backend/revocation-reason'
import { UNLOCK_METHODS } from '@/lib/protocol/wallet-backend/unlock-method'
import { triesLeftOf } from '@/lib/signer/account-state'
import { deviceSchema } from '../device'

const rowSchema = z.object({
  id: z.uuid(),
  accountId: z.uuid(),
  keyTag: z.string().nullable(),
  unlockMethod: z.enum(UNLOCK_METHODS),
  device: deviceSchema,
  portalSessionId: z.uuid(),
  consentVersion: z.string(),
  consentedAt: z.date(),
  activatedAt: z.date(),
  lastSeenOn: z.date(),
  blockedAt: z.date().nullable(),
  revokedAt: z.date().nullable(),
  revocationReason: z.enum(REVOCATION_REASONS).nullable(),
  caseReference: z.string().nullable(),
})

type Row = z.infer<typeof rowSchema>

/** The provider never learns whether a wallet holds a PID, so `active` stands for both Operational and Valid. */
export type WalletStanding = 'active' | 'blocked' | 'pin_locked' | 'no_pin' | 'revoked' | 'removed'

export type WalletView = Row & { standing: WalletStanding }

function standingOf({ revokedAt, revocationReason, blockedAt }: Row, triesLeft: number | undefined): WalletStanding {
  if (revokedAt) return revocationReason === 'removed' ? 'removed' : 'revoked'
  if (blockedAt) return 'blocked'
  if (triesLeft === undefined) return 'no_pin'
  return triesLeft === 0 ? 'pin_locked' : 'active'
}

export async function viewWallets(rows: { id: string }[]): Promise<WalletView[]> {
  const triesLeft = await triesLeftOf(rows.map(({ id }) => id))
  return rows
    .map((row) => rowSchema.parse(row))
    .map((row) => ({ ...row, standing: standingOf(row, triesLeft.get(row.id)) }))
}

export type Bar = { since: Date; reason: 'death' | 'order' }

/** Those in use first, then the newest. */
export async function walletsOf(accountId: string): Promise<{ wallets: WalletView[]; bar: Bar | undefined }> {
  const holder = await database('provider').providerHolder.findUnique({
    where: { accountId },
    include: { instances: { orderBy: [{ revokedAt: { sort: 'desc', nulls: 'first' } }, { activatedAt: 'desc' }] } },
  })
  return {
    wallets: await viewWallets(holder?.instances ?? []),
    bar: holder?.barredAt
      ? { since: holder.barredAt, reason: z.enum(['death', 'order']).parse(holder.barReason) }
      : undefined,
  }
}
