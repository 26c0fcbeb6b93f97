import type { Metadata } from 'next'
import { redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { currentVisitor } from '@/lib/accounts/sessions/cookie'
import { audienceOf } from '@/lib/accounts/ui/entry/audience-of'
import { HalfwaySteps } from '@/lib/accounts/ui/entry/halfway-steps'
import { homeOf } from '@/lib/accounts/ui/entry/home-of'
import { SignInStep } from '@/lib/accounts/ui/entry/sign-in-step'
import { PORTAL_ROLES } from '@/lib/platform/config'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { EntryFrame } from '@/lib/ui/portal/frame/entry-frame'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import { type PageProps, portalPath, single, withQuery } from '@/lib/ui/portal/paths'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('signIn')

const LEADS = { person: 'lead', developer: 'developerLead', staff: 'staffLead' } as const

export default async function SignInPage({ searchParams }: PageProps): Promise<ReactNode> {
  requireRole(PORTAL_ROLES)
  const t = await translator('portal.signIn')
  const query = await searchParams
  const next = portalPath(query.next)
  const visitor = await currentVisitor()
  if (visitor?.stage === 'signed_in') redirect(next ?? homeOf(visitor))
  const audience = audienceOf(next)

  return (
    <EntryFrame audience={audience}>
      {visitor ? (
        <HalfwaySteps
          visitor={visitor}
          next={next ?? homeOf(visitor)}
          restartPath={withQuery('/portal/sign-in', { next })}
        />
      ) : (
        <SignInStep
          lead={t(LEADS[audience])}
          signUpPath={withQuery('/portal/sign-up', { next })}
          notice={single(query.notice)}
        />
      )}
    </EntryFrame>
  )
}
