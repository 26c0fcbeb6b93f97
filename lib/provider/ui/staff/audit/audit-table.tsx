import type { ReactNode } from 'react'
import type { AuditEntry, AuditedPerson } from '@/lib/accounts/staff/audit-log'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Time } from '@/lib/ui/portal/content/time'
import { Table } from '@/lib/ui/portal/tables/table'
import { AccountLink } from '../account-link'
import { AuditDetails } from './audit-details'

export async function AuditTable({ entries }: { entries: AuditEntry[] }): Promise<ReactNode> {
  const t = await translator('staff.audit')
  const person = ({ account, auditId }: AuditedPerson): ReactNode =>
    account ? (
      <AccountLink id={account.id} email={account.email} />
    ) : (
      <>
        {t('purged')}
        <span className="block font-mono text-xs text-muted">{auditId}</span>
      </>
    )
  return (
    <Table
      caption={t('title')}
      empty={t('empty')}
      rows={entries}
      columns={[
        {
          label: t('time'),
          cell: ({ at }) => (
            <span className="whitespace-nowrap tabular-nums">
              <Time at={at} to="second" />
            </span>
          ),
        },
        { label: t('actor'), cell: ({ actor }) => (actor ? person(actor) : t('commandLine')) },
        { label: t('action'), cell: ({ action }) => <span className="font-semibold">{t(`actions.${action}`)}</span> },
        { label: t('subject'), cell: ({ subject }) => subject && person(subject) },
        { label: t('details'), cell: ({ details }) => <AuditDetails details={details} /> },
      ]}
    />
  )
}
