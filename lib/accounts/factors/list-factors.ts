import { z } from 'zod'
import { database } from '@/lib/platform/database/client'

const factorSchema = z.object({
  id: z.uuid(),
  kind: z.enum(['app', 'passkey']),
  device: z.string(),
  sessionId: z.uuid(),
  createdAt: z.date(),
  lastUsedAt: z.date().nullable(),
})

export type FactorView = z.infer<typeof factorSchema>

export async function listFactors(accountId: string): Promise<{ factors: FactorView[]; recoveryCodesLeft: number }> {
  const db = database('account')
  const [rows, recoveryCodesLeft] = await Promise.all([
    db.accountFactor.findMany({ where: { accountId }, orderBy: { createdAt: 'asc' } }),
    db.accountRecoveryCode.count({ where: { accountId } }),
  ])
  return { factors: rows.map((row) => factorSchema.parse(row)), recoveryCodesLeft }
}
