import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Mark } from '../../kit/mark'
import { Spinner } from '../../kit/spinner'
import { Step } from './step'

/** Before the wallet knows what to show. */
export function Splash(): ReactNode {
  const t = useTranslations('wallet')
  return (
    <main className="grid min-h-dvh place-content-center justify-items-center gap-6 p-5 text-center">
      <Mark className="size-14 animate-pulse text-accent" />
      <p role="status" className="sr-only">
        {t('loading')}
      </p>
      <noscript>{t('needsScript')}</noscript>
    </main>
  )
}

export function Pending({ children }: { children: string }): ReactNode {
  return (
    <p role="status" className="flex items-center gap-3 text-muted">
      <Spinner className="size-5 text-accent" />
      {children}
    </p>
  )
}

export function Working({ title }: { title: string }): ReactNode {
  const t = useTranslations('wallet')
  return (
    <Step title={title}>
      <Pending>{t('moment')}</Pending>
    </Step>
  )
}
