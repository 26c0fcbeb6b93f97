import type { Metadata } from 'next'
import { redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { currentVisitor } from '@/lib/accounts/sessions/cookie'
import { audienceOf } from '@/lib/accounts/ui/entry/audience-of'
import { demoPortal } from '@/lib/accounts/ui/entry/demo-portal'
import { HalfwaySteps } from '@/lib/accounts/ui/entry/halfway-steps'
import { homeOf } from '@/lib/accounts/ui/entry/home-of'
import { SignUpSteps } from '@/lib/accounts/ui/entry/sign-up-steps'
import { PORTAL_ROLES } from '@/lib/platform/config'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { EntryFrame } from '@/lib/ui/portal/frame/entry-frame'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import { type PageProps, portalPath, withQuery } from '@/lib/ui/portal/paths'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('signUp')

export default async function SignUpPage({ searchParams }: PageProps): Promise<ReactNode> {
  requireRole(PORTAL_ROLES)
  const t = await translator('portal.signUp')
  const next = portalPath((await searchParams).next)
  const signInPath = withQuery('/portal/sign-in', { next })
  const visitor = await currentVisitor()
  if (visitor?.stage === 'signed_in') redirect(next ?? homeOf(visitor))
  const audience = audienceOf(next) === 'developer' ? 'developer' : 'person'

  return (
    <EntryFrame audience={audience}>
      {visitor ? (
        <HalfwaySteps visitor={visitor} next={next ?? homeOf(visitor)} restartPath={signInPath} />
      ) : (
        <SignUpSteps
          lead={t(audience === 'developer' ? 'developerLead' : 'lead')}
          signInPath={signInPath}
          demoPortal={demoPortal()}
        />
      )}
    </EntryFrame>
  )
}
