import type { Metadata } from 'next'
import { redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { currentVisitor } from '@/lib/accounts/sessions/cookie'
import { HalfwaySteps } from '@/lib/accounts/ui/entry/halfway-steps'
import { homeOf } from '@/lib/accounts/ui/entry/home-of'
import { SignInStep } from '@/lib/accounts/ui/entry/sign-in-step'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { EntryFrame } from '@/lib/ui/portal/frame/entry-frame'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import { type PageProps, portalPath, single, withQuery } from '@/lib/ui/portal/paths'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('signIn')

export default async function SignInPage({ searchParams }: PageProps): Promise<ReactNode> {
  requireRole('provider')
  const t = await translator('portal.signIn')
  const query = await searchParams
  const next = portalPath(query.next)
  const visitor = await currentVisitor()
  if (visitor?.stage === 'signed_in') redirect(next ?? homeOf(visitor))
  const forStaff = next?.startsWith('/portal/staff')

  return (
    <EntryFrame audience={forStaff ? 'staff' : 'person'}>
      {visitor ? (
        <HalfwaySteps
          visitor={visitor}
          next={next ?? homeOf(visitor)}
          restartPath={withQuery('/portal/sign-in', { next })}
        />
      ) : (
        <SignInStep
          lead={t(forStaff ? 'staffLead' : 'lead')}
          signUpPath={withQuery('/portal/sign-up', { next })}
          notice={single(query.notice)}
        />
      )}
    </EntryFrame>
  )
}
