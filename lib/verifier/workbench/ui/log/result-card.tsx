import { LockKeyhole, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Card } from '@/lib/ui/portal/content/card'
import { Detail, Details } from '@/lib/ui/portal/content/details'
import { Time } from '@/lib/ui/portal/content/time'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import type { LogEntry } from '../../log/request-log'
import { OPEN_STATUSES } from '../../log/statuses'
import { visible } from '../../print-value'

export async function ResultCard({ partyId, entry }: { partyId: string; entry: LogEntry }): Promise<ReactNode> {
  const t = await translator('workbench.request')
  const { id, status, reference, expiresAt, keptUntil } = entry
  const isOpen = OPEN_STATUSES.includes(status)
  const deed = isOpen ? 'cancel' : 'delete'
  const hadResult = ['verified', 'declined', 'failed'].includes(status)
  const isKept = hadResult && keptUntil
  const gone = hadResult ? 'gone' : 'none'
  return (
    <Card
      icon={LockKeyhole}
      title={t('result')}
      text={t(isOpen ? 'open' : isKept ? 'kept' : gone)}
      actions={
        (isOpen || isKept) && (
          <DialogButton
            label={t(`${deed}.button`)}
            icon={<Trash2 aria-hidden />}
            title={t(`${deed}.title`)}
            lead={t(`${deed}.lead`)}
          >
            <ActionForm
              action="delete-request"
              input={{ party: partyId, id }}
              submit={t(`${deed}.button`)}
              look={{ variant: 'danger' }}
              done={t(`${deed}.done`)}
            />
          </DialogButton>
        )
      }
    >
      <Details>
        <Detail label={t('id')} code>
          {id}
        </Detail>
        {reference && (
          <Detail label={t('reference')} code>
            <bdi>{visible(reference)}</bdi>
          </Detail>
        )}
        {(isOpen || isKept) && (
          <div className="col-span-full">
            <dt className="text-sm text-muted">{t(isKept ? 'keptUntil' : 'openUntil')}</dt>
            <dd className="font-semibold">
              <Time at={isKept ? keptUntil : expiresAt} to="second" />
            </dd>
          </div>
        )}
      </Details>
    </Card>
  )
}
