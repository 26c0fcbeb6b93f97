import type { ReactNode } from 'react'
import { config } from '@/lib/platform/config'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Notice } from '@/lib/ui/kit/notice'
import { Step } from '@/lib/ui/portal/frame/step'
import type { Visitor } from '../../sessions/session'
import { EnrolmentSteps } from '../factors/enrolment-steps'
import { factorKinds } from '../factors/factor-kinds'
import { SecondFactorForms } from '../factors/second-factor-forms'
import { SwitchAccount } from './switch-account'

type Props = { visitor: Visitor; next: string; restartPath: string; notice?: string }

/** For a session that has proven the password and no more. */
export async function HalfwaySteps({ visitor, next, restartPath, notice }: Props): Promise<ReactNode> {
  const t = await translator('portal.secondFactor')
  const { id, email } = visitor.account
  const note = notice && <Notice tone="warn">{notice}</Notice>
  const wayOut = <SwitchAccount email={email} leaveTo={restartPath} />

  if (visitor.stage === 'needs_enrolment') {
    return <EnrolmentSteps {...{ email, next, note, wayOut }} demo={config().mode === 'demo'} />
  }
  return (
    <Step title={t('title')} lead={t('lead')}>
      {note}
      <SecondFactorForms kinds={await factorKinds(id)} next={next} />
      {wayOut}
    </Step>
  )
}
