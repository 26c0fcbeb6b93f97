import type { ReactNode } from 'react'
import type { Account } from '@/lib/accounts/account'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Badge } from '@/lib/ui/kit/badge'
import { Time } from '@/lib/ui/portal/content/time'
import { Table } from '@/lib/ui/portal/tables/table'
import { AccountLink } from '../account-link'

export async function AccountsTable({
  accounts,
}: {
  accounts: (Account & { activeWallets: number })[]
}): Promise<ReactNode> {
  const t = await translator('staff')
  return (
    <Table
      caption={t('nav.accounts')}
      empty={t('accounts.empty')}
      rows={accounts}
      columns={[
        { label: t('accounts.email'), cell: ({ id, email }) => <AccountLink id={id} email={email} /> },
        {
          label: t('accounts.role'),
          cell: ({ role, enrolledAt }) => (
            <span className="flex flex-wrap items-center gap-2">
              {role === 'person' ? t('roles.person') : <Badge tone="info">{t(`roles.${role}`)}</Badge>}
              {!enrolledAt && <Badge tone="warn">{t('accounts.notEnrolled')}</Badge>}
            </span>
          ),
        },
        { label: t('accounts.inUse'), cell: ({ activeWallets }) => activeWallets },
        { label: t('accounts.created'), cell: ({ createdAt }) => <Time at={createdAt} to="day" /> },
      ]}
    />
  )
}
