import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { demoPortal } from '@/lib/accounts/ui/entry/demo-portal'
import { ForgotPasswordSteps } from '@/lib/accounts/ui/password/forgot-password-steps'
import { PORTAL_ROLES } from '@/lib/platform/config'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { EntryFrame } from '@/lib/ui/portal/frame/entry-frame'
import { titled } from '@/lib/ui/portal/frame/page-metadata'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('forgot')

export default async function ForgotPasswordPage(): Promise<ReactNode> {
  requireRole(PORTAL_ROLES)
  const t = await translator('portal.forgot')
  const back = (
    <a href="/portal/sign-in" className="link">
      {t('back')}
    </a>
  )
  return (
    <EntryFrame footer={back}>
      <ForgotPasswordSteps demoPortal={demoPortal()} />
    </EntryFrame>
  )
}
