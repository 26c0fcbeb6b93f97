import { Hand, Hourglass } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Button } from '../../kit/button'
import { useOnce } from '../flows/use-once'
import { Step } from '../frame/step'
import { forgetFlow, goHome } from '../navigation/history'

const ICONS = { onItsWay: Hourglass, notShown: Hand }

/** An end without a card that is nobody's fault. */
export function NotAdded({ why }: { why: keyof typeof ICONS }): ReactNode {
  const t = useTranslations('wallet.finish')
  useOnce(forgetFlow)
  return (
    <Step
      icon={ICONS[why]}
      title={t(`${why}.title`)}
      lead={t(`${why}.lead`)}
      actions={<Button onClick={goHome}>{t('done')}</Button>}
    />
  )
}
