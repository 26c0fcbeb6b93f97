import type { ReactNode } from 'react'
import { ERASURE_OUTCOMES, type Erasure } from '@/lib/protocol/verifier-api/erasures'
import { attributeText } from '@/lib/ui/erasure/attribute-text'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Badge } from '@/lib/ui/kit/badge'
import { Time } from '@/lib/ui/portal/content/time'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { Choice, Choices } from '@/lib/ui/portal/forms/choices'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import { type Column, Table } from '@/lib/ui/portal/tables/table'

const TONES = { open: 'warn', erased: 'good', not_found: 'plain', ambiguous: 'plain' } as const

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
    const { pseudonym_id: id, attributes = {}, credential, issuer } = subject
    if (id) return <bdi className="wrap-anywhere">{t('pseudonym', { id })}</bdi>
    return (
      <ul className="wrap-anywhere">
        {Object.entries(attributes).map(([name, value]) => (
          <li key={name}>
            <span className="text-muted">{name}</span> <bdi>{attributeText(value)}</bdi>
          </li>
        ))}
        {credential && issuer && <li className="text-sm text-muted">{t('from', { type: credential.type, issuer })}</li>}
      </ul>
    )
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
