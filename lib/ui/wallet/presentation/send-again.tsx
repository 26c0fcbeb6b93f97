import { WifiOff } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Button } from '../../kit/button'
import { useOnce } from '../flows/use-once'
import { Step } from '../frame/step'
import { forgetFlow, goHome } from '../navigation/history'

/** The answer left and nothing came back. The very same one can go again, at the cost of no PIN and no copy. */
export function SendAgain({ name, onSend }: { name: string; onSend: () => void }): ReactNode {
  const t = useTranslations()
  useOnce(forgetFlow)
  return (
    <Step
      icon={WifiOff}
      tone="warn"
      title={t('wallet.present.silence.title', { name })}
      lead={<p role="alert">{t('wallet.present.silence.lead')}</p>}
      actions={
        <>
          <Button onClick={onSend}>{t('wallet.present.silence.again')}</Button>
          <Button variant="quiet" onClick={goHome}>
            {t('problems.next.close')}
          </Button>
        </>
      }
    />
  )
}
