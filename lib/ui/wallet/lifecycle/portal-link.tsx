import { ExternalLink } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'

export function PortalLink({ portal }: { portal: string }): ReactNode {
  const t = useTranslations('wallet')
  return (
    <a href={portal} target="_blank" rel="noreferrer" className="link inline-flex items-center gap-1.5 py-1">
      {t('openAccount')}
      <ExternalLink aria-label={t('newTab')} className="size-4" />
    </a>
  )
}
