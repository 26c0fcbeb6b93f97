import type { ReactNode } from 'react'
import { ERASURE_OUTCOMES, type Erasure } from '@/lib/protocol/verifier-api/erasures'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Badge } from '@/lib/ui/kit/badge'
import { Time } from '@/lib/ui/portal/content/time'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { Choice, Choices } from '@/lib/ui/portal/forms/choices'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import { type Column, Table } from '@/lib/ui/portal/tables/table'

const TONES = { open: 'warn', erased: 'good', not_found: 'plain', ambiguous: 'plain' } as const

const asText = (value: unknown): string =>
  typeof value === 'object' && value !== null ? Object.values(value).map(asText).join(', ') : String(value)

async function AnswerButton({ party, id }: { party: string; id: string }): Promise<ReactNode> {
  const t = await translator('erasure.console')
  return (
    <DialogButton label={t('answer')} about={id.slice(0, 8)} title={t('answerTitle')} lead={t('answerText')}>
      <ActionForm action="answer-erasure" input={{ party, id }} submit={t('submit')} done={t('done')}>
        <Choices name="outcome" legend={t('answer')}>
          {ERASURE_OUTCOMES.map((outcome) => (
            <Choice key={outcome} name="outcome" value={outcome} label={t(`outcomes.${outcome}`)} required />
          ))}
        </Choices>
      </ActionForm>
    </DialogButton>
  )
}

export async function ErasuresTable({
  partyId,
  erasures,
}: {
  partyId: string
  erasures: Erasure[]
}): Promise<ReactNode> {
  const t = await translator('erasure.console')
  function who({ subject }: Erasure): ReactNode {
    if (!subject) return <span className="text-muted">{t('gone')}</span>
    const { pseudonym_id: id, attributes } = subject
    return <bdi className="wrap-anywhere">{id ? t('pseudonym', { id }) : asText(attributes)}</bdi>
  }
  const columns: Column<Erasure>[] = [
    { label: t('erasure'), cell: ({ id }) => <span className="font-mono">{id.slice(0, 8)}</span> },
    { label: t('status'), cell: ({ status }) => <Badge tone={TONES[status]}>{t(`statuses.${status}`)}</Badge> },
    { label: t('who'), cell: who },
    { label: t('asked'), cell: ({ created_at: at }) => <Time at={new Date(at)} to="second" /> },
    {
      label: t('answer'),
      cell: ({ id, answered_at: at }) =>
        at ? <Time at={new Date(at)} to="second" /> : <AnswerButton party={partyId} id={id} />,
    },
  ]
  return <Table caption={t('title')} columns={columns} rows={erasures} empty={t('empty')} />
}
