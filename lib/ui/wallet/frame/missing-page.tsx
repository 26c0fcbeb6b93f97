import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { ProblemNotice } from '../problems/problem-notice'
import type { Loaded } from '../session/use-loaded'
import { Page } from './page'

/** In place of a detail page whose subject is still being read, cannot be read, or is gone. */
export function MissingPage({ loaded }: { loaded: Loaded<unknown> }): ReactNode {
  const t = useTranslations('wallet.missing')
  if (!loaded.value && !loaded.error) return null
  return (
    <Page nested title={t('title')}>
      {loaded.error ? <ProblemNotice code={loaded.error.code} onRetry={loaded.retry} /> : <p>{t('text')}</p>}
    </Page>
  )
}
