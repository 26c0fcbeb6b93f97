import { ExternalLink } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { CreatedRequest } from '@/lib/protocol/verifier-api/requests'
import { ButtonLink } from '@/lib/ui/kit/button'
import { QrCode } from '@/lib/ui/kit/qr-code'
import { COMPACT } from '@/lib/ui/portal/forms/compact'

export function WaysIn({ created }: { created: CreatedRequest }): ReactNode {
  const t = useTranslations('workbench.playground.trial')
  const links = [
    { href: created.wallet_url, label: t('wallet') },
    { href: created.hosted_url, label: t('hosted') },
  ]
  return (
    <div className="flex flex-wrap items-center justify-center gap-5">
      <QrCode
        text={created.request_url}
        label={t('qrCode')}
        className="size-56 shrink-0 rounded-xl border border-line"
      />
      <div className="flex flex-1 basis-56 flex-col gap-2.5">
        <p className="text-[0.9375rem] text-muted">{t('scan')}</p>
        {links.map(({ href, label }) => (
          <ButtonLink key={href} href={href} target="_blank" rel="noreferrer" variant="secondary" className={COMPACT}>
            {label}
            <ExternalLink aria-label={t('newTab')} className="size-4!" />
          </ButtonLink>
        ))}
      </div>
    </div>
  )
}
