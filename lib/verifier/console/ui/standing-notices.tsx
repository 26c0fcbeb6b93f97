import { GitCompareArrows } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Notice } from '@/lib/ui/kit/notice'
import { Card } from '@/lib/ui/portal/content/card'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import type { PartyRecord } from '../../relying-parties/party-record'
import { ApplicationFacts } from './application-facts'

export function Reason({ text }: { text: string | null }): ReactNode {
  if (!text) return null
  return (
    <blockquote dir="auto" className="border-l-4 border-edge pl-3 font-semibold wrap-anywhere">
      {text}
    </blockquote>
  )
}

/** Why a party cannot ask for anything, if it cannot. */
export async function StateNotice({ party }: { party: PartyRecord }): Promise<ReactNode> {
  const t = await translator('developer.standing')
  const { state } = party
  if (state === 'approved') return null
  return (
    <Notice tone={state === 'pending' ? 'warn' : 'bad'} title={t(`${state}.title`)}>
      <Reason text={state === 'suspended' ? party.suspensionReason : party.refusalReason} />
      <p>{t(`${state}.text`)}</p>
    </Notice>
  )
}

/** A change to an approved registration that is not in force. */
export async function ChangeCard({ party }: { party: PartyRecord }): Promise<ReactNode> {
  const t = await translator('developer.change')
  const { id, application, approvedApplication, review } = party
  if (!application || !approvedApplication || !review) return null
  const withdraw = (
    <ActionForm
      action="withdraw-change"
      input={{ party: id }}
      submit={t('withdraw')}
      done={t('withdrawn')}
      look={{ variant: 'secondary', compact: true }}
    />
  )
  return (
    <Card
      icon={GitCompareArrows}
      tone={review === 'waiting' ? 'warn' : 'bad'}
      title={t(`${review}.title`)}
      text={t(`${review}.text`)}
      actions={withdraw}
    >
      <Reason text={party.refusalReason} />
      <ApplicationFacts application={application} before={approvedApplication} onlyChanges />
    </Card>
  )
}
