import { z } from 'zod'
import { database, type Transaction } from '@/lib/platform/database/client'

export const STAFF_ROLES = ['support', 'admin'] as const
export type StaffRole = (typeof STAFF_ROLES)[number]

export const accountSchema = z.object({
  id: z.uuid(),
  email: z.string(),
  role: z.enum(['person', ...STAFF_ROLES]),
  auditId: z.uuid(),
  consentVersion: z.string().nullable(),
  consentedAt: z.date().nullable(),
  enrolledAt: z.date().nullable(),
  createdAt: z.date(),
})

export type Account = z.infer<typeof accountSchema>

export type AccountTransaction = Transaction<'account'>

export const emailSchema: z.ZodType<string, string> = z.string().trim().toLowerCase().max(254).pipe(z.email())

export async function findAccount(
  id: string,
  db: Pick<AccountTransaction, 'account'> = database('account'),
): Promise<Account | undefined> {
  const row = z.guid().safeParse(id).success && (await db.account.findUnique({ where: { id } }))
  return row ? accountSchema.parse(row) : undefined
}

/** Makes changes to one account wait for each other. False if it is gone. */
export async function lockAccount(tx: AccountTransaction, id: string): Promise<boolean> {
  const rows = await tx.$queryRaw<unknown[]>`SELECT 1 AS found FROM account WHERE id = ${id}::uuid FOR NO KEY UPDATE`
  return rows.length > 0
}
