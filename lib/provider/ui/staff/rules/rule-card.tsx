import { ShieldBan } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Badge } from '@/lib/ui/kit/badge'
import { Card } from '@/lib/ui/portal/content/card'
import { Detail, Details } from '@/lib/ui/portal/content/details'
import { Time } from '@/lib/ui/portal/content/time'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import type { BlockRule } from '../../../policy/block-rules'
import { CaseField } from '../case-field'

async function RuleActions({ rule: { id, name, hits, isRevoking } }: { rule: BlockRule }): Promise<ReactNode> {
  const t = await translator('staff.rules')
  return (
    <>
      {hits > 0 && !isRevoking && (
        <DialogButton
          label={t('revoke')}
          about={name}
          title={t('revokeTitle', { hits })}
          lead={t('revokeText', { name })}
        >
          <ActionForm
            action="revoke-by-rule"
            input={{ id }}
            submit={t('revokeSubmit', { hits })}
            look={{ variant: 'danger' }}
            done={t('revoked')}
          >
            <CaseField />
          </ActionForm>
        </DialogButton>
      )}
      <DialogButton label={t('remove')} about={name} title={t('removeTitle')} lead={t('removeText', { name })}>
        <ActionForm action="remove-rule" input={{ id }} submit={t('remove')} done={t('removed')} />
      </DialogButton>
    </>
  )
}

export async function RuleCard({ rule }: { rule: BlockRule }): Promise<ReactNode> {
  const t = await translator('staff')
  const { conditions, hits } = rule
  return (
    <Card
      icon={ShieldBan}
      tone={hits > 0 ? 'warn' : 'plain'}
      title={rule.name}
      text={rule.isRevoking ? t('rules.revoking') : undefined}
      badge={<Badge tone={hits > 0 ? 'warn' : 'plain'}>{t('rules.hits', { hits })}</Badge>}
      actions={<RuleActions rule={rule} />}
    >
      <Details>
        {(['browser', 'belowVersion', 'platform'] as const).map(
          (name) =>
            conditions[name] && (
              <Detail key={name} label={t(`conditions.${name}`)}>
                {conditions[name]}
              </Detail>
            ),
        )}
        {conditions.unlockMethod && (
          <Detail label={t('conditions.unlockMethod')}>{t(`unlockMethods.${conditions.unlockMethod}`)}</Detail>
        )}
        <Detail label={t('rules.since')}>
          <Time at={rule.createdAt} />
        </Detail>
        {conditions.model && (
          <Detail label={t('conditions.model')} code>
            {conditions.model}
          </Detail>
        )}
      </Details>
    </Card>
  )
}
