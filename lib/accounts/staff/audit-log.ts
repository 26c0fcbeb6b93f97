import { z } from 'zod'
import { database } from '@/lib/platform/database/client'
import { CASE_REFERENCE_PATTERN } from '@/lib/protocol/portal'
import type { Account, AccountTransaction } from '../account'

export const AUDIT_ACTIONS = [
  'staff_invited',
  'staff_removed',
  'signed_in',
  'searched_accounts',
  'searched_wallets',
  'viewed_account',
  'viewed_audit_log',
  'revoked_wallet',
  'lifted_bar',
  'previewed_rule',
  'added_rule',
  'removed_rule',
  'revoked_by_rule',
  'searched_credentials',
  'made_offer',
  'completed_offer',
  'reported_event',
  'changed_credential',
  'previewed_incident',
  'revoked_for_incident',
  'viewed_party',
  'approved_party',
  'rejected_party',
  'suspended_party',
  'reinstated_party',
  'removed_party',
] as const

export type AuditAction = (typeof AUDIT_ACTIONS)[number]

export const caseReferenceSchema: z.ZodString = z
  .string()
  .trim()
  .regex(CASE_REFERENCE_PATTERN, 'must be letters, digits and . _ / - only')

const detailsSchema = z.record(z.string(), z.union([z.string(), z.number(), z.null()]))

type Entry = {
  /** Absent for the command line. */
  actor?: Pick<Account, 'auditId'>
  action: AuditAction
  subject?: Pick<Account, 'auditId'>
  /** Never anything that names a person or a wallet: an entry outlives a purge. */
  details?: Record<string, string | number | null | undefined>
}

/** In the transaction of the action, so that there is no action without its entry. */
export async function audit(
  db: Pick<AccountTransaction, 'accountAuditEntry'>,
  { actor, action, subject, details = {} }: Entry,
): Promise<void> {
  await db.accountAuditEntry.createMany({ data: { actor: actor?.auditId, action, subject: subject?.auditId, details } })
}

/** `account` is absent once that account has been purged. */
export type AuditedPerson = { auditId: string; account?: { id: string; email: string } }

export type AuditEntry = {
  id: string
  at: Date
  action: AuditAction
  actor?: AuditedPerson
  subject?: AuditedPerson
  details: z.infer<typeof detailsSchema>
}

const PAGE_SIZE = 50

/** Newest first. `next` is the `after` of the following page. */
export async function readAuditLog(reader: Account, after?: string): Promise<{ entries: AuditEntry[]; next?: string }> {
  const db = database('account')
  await audit(db, { actor: reader, action: 'viewed_audit_log' })
  const rows = await db.accountAuditEntry.findMany({
    where: after && /^\d{1,18}$/.test(after) ? { id: { lt: BigInt(after) } } : {},
    orderBy: { id: 'desc' },
    take: PAGE_SIZE + 1,
  })
  const auditIds = rows.flatMap(({ actor, subject }) => [actor ?? [], subject ?? []].flat())
  const accounts = await db.account.findMany({
    where: { auditId: { in: auditIds } },
    select: { id: true, email: true, auditId: true },
  })
  const person = (auditId: string | null) =>
    auditId ? { auditId, account: accounts.find((account) => account.auditId === auditId) } : undefined

  const entries = rows.slice(0, PAGE_SIZE).map((row) => ({
    id: String(row.id),
    at: row.at,
    action: z.enum(AUDIT_ACTIONS).parse(row.action),
    actor: person(row.actor),
    subject: person(row.subject),
    details: detailsSchema.parse(row.details),
  }))
  return { entries, next: rows.length > PAGE_SIZE ? entries.at(-1)?.id : undefined }
}
