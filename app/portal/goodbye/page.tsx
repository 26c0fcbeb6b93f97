import { Check } from 'lucide-react'
import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { config, PORTAL_ROLES } from '@/lib/platform/config'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ButtonLink } from '@/lib/ui/kit/button'
import { EntryFrame } from '@/lib/ui/portal/frame/entry-frame'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import { Step } from '@/lib/ui/portal/frame/step'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('goodbye')

export default async function GoodbyePage(): Promise<ReactNode> {
  requireRole(PORTAL_ROLES)
  const t = await translator('portal.goodbye')
  return (
    <EntryFrame>
      <Step icon={Check} tone="good" title={t('title')} lead={t('text')}>
        <ButtonLink href={config().origins.app} variant="secondary">
          {t('action')}
        </ButtonLink>
      </Step>
    </EntryFrame>
  )
}
