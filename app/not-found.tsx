import { Compass } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ButtonLink } from '@/lib/ui/kit/button'
import { PageMessage } from '@/lib/ui/kit/page-message'
import { SiteFrame } from '@/lib/ui/kit/site-frame'

export default async function NotFound(): Promise<ReactNode> {
  const t = await translator('common')
  return (
    <SiteFrame>
      <PageMessage icon={Compass} title={t('notFound.title')} text={t('notFound.text')}>
        <ButtonLink href="/">{t('toStart')}</ButtonLink>
      </PageMessage>
    </SiteFrame>
  )
}
