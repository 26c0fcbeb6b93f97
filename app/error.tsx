'use client'

import { CircleAlert } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Button, ButtonLink } from '@/lib/ui/kit/button'
import { PageMessage } from '@/lib/ui/kit/page-message'
import { SiteFrame } from '@/lib/ui/kit/site-frame'

export default function ErrorPage(): ReactNode {
  const t = useTranslations('common')
  return (
    <SiteFrame>
      <PageMessage icon={CircleAlert} tone="bad" title={t('error.title')} text={t('error.text')}>
        <Button onClick={() => location.reload()}>{t('tryAgain')}</Button>
        <ButtonLink href="/" variant="secondary">
          {t('toStart')}
        </ButtonLink>
      </PageMessage>
    </SiteFrame>
  )
}
