import { IdCard } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Button } from '../../kit/button'
import { Step } from '../frame/step'
import { goHome, replace } from '../navigation/history'
import { parkLink } from '../navigation/waiting-link'

/** The issuer asks for a PID and there is none. The offer waits until there is. */
export function IdNeeded({ issuer, offerLink }: { issuer: string; offerLink?: string }): ReactNode {
  const t = useTranslations('wallet.add.idNeeded')
  function addId(): void {
    if (offerLink) parkLink(offerLink)
    replace({ name: 'catalogue' })
  }
  return (
    <Step
      icon={IdCard}
      title={t('title')}
      lead={t('lead', { issuer })}
      actions={
        <>
          <Button onClick={addId}>{t('add')}</Button>
          <Button variant="quiet" onClick={goHome}>
            {t('later')}
          </Button>
        </>
      }
    />
  )
}
