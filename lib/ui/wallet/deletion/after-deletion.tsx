import { Check } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { Standing } from '@/lib/wallet/lifecycle/standing'
import { Button } from '../../kit/button'
import { useOnce } from '../flows/use-once'
import { Step } from '../frame/step'
import { useStanding } from '../lifecycle/standing-context'
import { StateLine } from '../lifecycle/state-line'
import { forgetFlow, goHome, replace } from '../navigation/history'
import { FinishDeletion } from './finish-deletion'
import { NewPin } from './new-pin'

function PinIsSet(): ReactNode {
  const t = useTranslations('wallet.deletion.done')
  const { state } = useStanding()
  useOnce(forgetFlow)
  return (
    <Step
      icon={Check}
      tone="good"
      title={t('title')}
      lead={t('lead')}
      actions={
        <>
          <Button onClick={() => replace({ name: 'catalogue' })}>{t('add')}</Button>
          <Button variant="quiet" onClick={goHome}>
            {t('later')}
          </Button>
        </>
      }
    >
      <StateLine state={state} />
    </Step>
  )
}

/** The step comes from what is stored, so a reload or another tab finds the same one. */
export function AfterDeletion({ task }: Pick<Standing, 'task'>): ReactNode {
  if (task === 'finish_deletion') return <FinishDeletion />
  return task === 'set_pin' ? <NewPin /> : <PinIsSet />
}
