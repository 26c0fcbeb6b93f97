import type { Metadata } from 'next'
import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { PORTAL_ROLES } from '@/lib/platform/config'
import { portalAddress } from '@/lib/platform/identifiers'
import { hasMailbox } from '@/lib/platform/mail/mailbox'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Messages } from '@/lib/ui/i18n/messages'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { PortalFrame } from '@/lib/ui/portal/frame/portal-frame'
import { Mailbox } from '@/lib/ui/portal/mailbox/mailbox'
import { type PageProps, single } from '@/lib/ui/portal/paths'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('mailbox')

export default async function MailboxPage({ searchParams }: PageProps): Promise<ReactNode> {
  requireRole(PORTAL_ROLES)
  if (!hasMailbox()) notFound()
  const t = await translator('portal.mailbox')
  const toPortal = (
    <a href={portalAddress()} className="rounded-sm font-semibold underline underline-offset-4">
      {t('toPortal')}
    </a>
  )
  return (
    <Messages areas={['common', 'portal']}>
      <PortalFrame service={t('service')} corner={toPortal}>
        <PageTitle title={t('title')} lead={t('lead')} />
        <Mailbox to={single((await searchParams).to)} portal={portalAddress()} />
      </PortalFrame>
    </Messages>
  )
}
