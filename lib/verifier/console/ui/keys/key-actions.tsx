import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { Choice, Choices } from '@/lib/ui/portal/forms/choices'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import type { KeyView } from '../../../relying-parties/keys/api-keys'
import { GRACE_PERIODS } from '../../../relying-parties/keys/grace-periods'
import { KeyDialogButton } from './key-dialog-button'

export async function KeyActions({ party, apiKey }: { party: string; apiKey: KeyView }): Promise<ReactNode> {
  const t = await translator('developer.keys')
  const { id, name, ending, expiresAt } = apiKey
  const about = `${name}, ${ending}`
  return (
    <div className="flex flex-wrap gap-2">
      {!expiresAt && (
        <KeyDialogButton
          button={{ label: t('rotate'), variant: 'secondary', compact: true, about }}
          title={t('rotateTitle')}
          lead={t('rotateText', { ending })}
          submit={t('rotateSubmit')}
          action="rotate-key"
          input={{ party, id }}
        >
          <Choices name="grace" legend={t('grace')}>
            {GRACE_PERIODS.map((period) => (
              <Choice
                key={period}
                name="grace"
                value={period}
                label={t(`periods.${period}`)}
                defaultChecked={period === 'day'}
              />
            ))}
          </Choices>
        </KeyDialogButton>
      )}
      <DialogButton label={t('revoke')} about={about} title={t('revokeTitle')} lead={t('revokeText', { ending })}>
        <ActionForm
          action="revoke-key"
          input={{ party, id }}
          submit={t('revokeSubmit')}
          look={{ variant: 'danger' }}
          done={t('revoked')}
        />
      </DialogButton>
    </div>
  )
}
