import { Send, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Webhook } from '@/lib/protocol/verifier-api/webhooks'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Time } from '@/lib/ui/portal/content/time'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'

export async function WebhookRow({ partyId, webhook }: { partyId: string; webhook: Webhook }): Promise<ReactNode> {
  const t = await translator('workbench.webhooks')
  const { id, url, created_at } = webhook
  const input = { party: partyId, id }
  return (
    <li className="flex flex-wrap items-center justify-between gap-x-6 gap-y-3 px-5 py-4">
      <div className="min-w-0 flex-1 basis-72">
        <p className="font-mono text-[0.9375rem] font-semibold wrap-anywhere">{url}</p>
        <p className="text-sm text-muted">
          {t('added')} <Time at={new Date(created_at)} />
        </p>
      </div>
      <div className="flex flex-wrap items-start gap-2.5">
        <ActionForm
          action="ping-webhook"
          input={input}
          submit={t('ping')}
          icon={<Send aria-hidden />}
          look={{ variant: 'secondary', compact: true, about: url }}
          done={t('pinged')}
        />
        <DialogButton
          label={t('delete.button')}
          about={url}
          icon={<Trash2 aria-hidden />}
          title={t('delete.title')}
          lead={t('delete.lead')}
        >
          <p className="font-mono text-sm wrap-anywhere">{url}</p>
          <ActionForm
            action="delete-webhook"
            input={input}
            submit={t('delete.confirm')}
            look={{ variant: 'danger' }}
            done={t('delete.done')}
          />
        </DialogButton>
      </div>
    </li>
  )
}
