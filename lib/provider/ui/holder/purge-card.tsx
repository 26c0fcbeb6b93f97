import { Trash2, X } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Account } from '@/lib/accounts/account'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Card } from '@/lib/ui/portal/content/card'
import { Points } from '@/lib/ui/portal/content/points'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import { Field } from '@/lib/ui/portal/forms/field'

const CONSEQUENCES = ['wallets', 'cards', 'account'] as const

export async function PurgeCard({ account, parties }: { account: Account; parties: number }): Promise<ReactNode> {
  const t = await translator('portal.purge')
  if (account.role !== 'person') return <Card icon={Trash2} tone="plain" title={t('title')} text={t('staff')} />
  if (parties > 0) {
    return (
      <Card icon={Trash2} tone="plain" title={t('title')} text={t('parties', { count: parties })}>
        <a href="/portal/developer" className="link">
          {t('toParties')}
        </a>
      </Card>
    )
  }
  return (
    <Card
      icon={Trash2}
      tone="bad"
      title={t('title')}
      text={t('text')}
      actions={
        <DialogButton variant="danger" label={t('open')} title={t('confirmTitle')} lead={t('confirmText')}>
          <ActionForm
            action="purge-account"
            submit={t('submit')}
            look={{ variant: 'danger' }}
            leaveTo="/portal/goodbye"
          >
            <Field name="email" type="email" label={t('email')} hint={account.email} />
          </ActionForm>
        </DialogButton>
      }
    >
      <Points icon={X} tone="bad" points={CONSEQUENCES.map((name) => t(`consequences.${name}`))} />
      <p className="text-[0.9375rem] text-muted">{t('remains')}</p>
    </Card>
  )
}
