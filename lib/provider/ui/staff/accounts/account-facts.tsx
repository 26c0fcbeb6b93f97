import { UserRound } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Account } from '@/lib/accounts/account'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Card } from '@/lib/ui/portal/content/card'
import { Detail, Details } from '@/lib/ui/portal/content/details'
import { Time } from '@/lib/ui/portal/content/time'

export async function AccountFacts({ account }: { account: Account }): Promise<ReactNode> {
  const t = await translator('staff')
  return (
    <Card icon={UserRound} title={t('accounts.one')}>
      <Details>
        <Detail label={t('accounts.role')}>{t(`roles.${account.role}`)}</Detail>
        <Detail label={t('accounts.created')}>
          <Time at={account.createdAt} to="day" />
        </Detail>
        <Detail label={t('accounts.consent')}>{account.consentVersion ?? t('none')}</Detail>
        <Detail label={t('accounts.id')} code>
          {account.id}
        </Detail>
      </Details>
    </Card>
  )
}
