import { ExternalLink } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { isSafeUrl, parseUrl } from '@/lib/protocol/urls'
import { useWallet } from '../session/wallet-context'

/** Another party's address. What is not https, mailto or tel is shown and not linked. */
export function PartyLink({ to, children }: { to: string; children?: ReactNode }): ReactNode {
  const t = useTranslations('wallet.consent')
  const { allowLoopbackHttp } = useWallet().settings
  const url = parseUrl(to)
  if (url?.protocol === 'mailto:' || url?.protocol === 'tel:') {
    // Without the query, in which a mail could be given more recipients and a text.
    return (
      <a href={url.protocol + url.pathname} className="link wrap-anywhere">
        {children ?? url.pathname}
      </a>
    )
  }
  if (!url || !isSafeUrl(to, allowLoopbackHttp)) return <bdi className="wrap-anywhere">{to}</bdi>
  return (
    <a href={url.href} target="_blank" rel="noreferrer" className="link wrap-anywhere">
      {children ?? url.host + url.pathname.replace(/\/$/, '')}
      <ExternalLink aria-label={t('newTab')} className="ml-1.5 inline size-4 align-[-0.125em]" />
    </a>
  )
}
