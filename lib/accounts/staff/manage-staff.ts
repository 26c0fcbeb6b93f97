import { randomUUID } from 'node:crypto'
import { addSeconds, DAY } from '@/lib/formats/time'
import { database, transaction } from '@/lib/platform/database/client'
import { type Account, accountSchema, STAFF_ROLES, type StaffRole } from '../account'
import { createPasswordLink } from '../password/password-link'
import { audit } from './audit-log'

const INVITATION_LIFETIME = DAY

/**
 * Returns a one-time enrolment link, or undefined if the address is a person's account. Inviting staff again takes
 * away their password and factors, which is how someone who has lost them gets back in.
 */
export function inviteStaff(email: string, role: StaffRole, now: Date): Promise<string | undefined> {
  return transaction('account', async (tx) => {
    await tx.account.createMany({
      data: { id: randomUUID(), auditId: randomUUID(), email, role },
      skipDuplicates: true,
    })
    const [account] = await tx.account.updateManyAndReturn({
      // An account with no consent on record was made by an invitation: it is staff, or was.
      where: { email, consentedAt: null },
      data: { role, passwordHash: null, enrolledAt: null },
    })
    if (!account) return undefined

    const where = { accountId: account.id }
    await tx.accountSession.deleteMany({ where })
    await tx.accountFactor.deleteMany({ where })
    await tx.accountRecoveryCode.deleteMany({ where })
    await tx.accountPasswordLink.deleteMany({ where })
    await audit(tx, { action: 'staff_invited', subject: account, details: { role } })
    return createPasswordLink(tx, 'enrol', account.id, addSeconds(now, INVITATION_LIFETIME))
  })
}

/** The account stays, as a person's, so that the audit log still says who did what. False if it is no staff account. */
export function removeStaff(email: string): Promise<boolean> {
  return transaction('account', async (tx) => {
    const [account] = await tx.account.updateManyAndReturn({
      where: { email, role: { in: [...STAFF_ROLES] } },
      data: { role: 'person' },
    })
    if (!account) return false
    await tx.accountSession.deleteMany({ where: { accountId: account.id } })
    await tx.accountPasswordLink.deleteMany({ where: { accountId: account.id } })
    await audit(tx, { action: 'staff_removed', subject: account })
    return true
  })
}

export async function listStaff(): Promise<Account[]> {
  const rows = await database('account').account.findMany({
    where: { role: { not: 'person' } },
    orderBy: { email: 'asc' },
  })
  return rows.map((row) => accountSchema.parse(row))
}
