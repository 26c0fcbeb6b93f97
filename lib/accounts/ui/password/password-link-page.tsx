import { redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { EntryFrame } from '@/lib/ui/portal/frame/entry-frame'
import type { Query } from '@/lib/ui/portal/paths'
import { currentVisitor } from '../../sessions/cookie'
import { HalfwaySteps } from '../entry/halfway-steps'
import { homeOf } from '../entry/home-of'
import { NewPasswordStep } from './new-password-step'

/** Until the link is redeemed, whatever session the browser has is none of this page's business. */
export async function PasswordLinkPage({ page, query }: { page: 'reset' | 'enrol'; query: Query }): Promise<ReactNode> {
  const t = await translator('portal.passwordLink')
  const visitor = query.step === 'confirm' ? await currentVisitor() : undefined
  if (visitor?.stage === 'signed_in') redirect(homeOf(visitor))
  return (
    <EntryFrame audience={page === 'enrol' ? 'staff' : 'person'}>
      {visitor ? (
        <HalfwaySteps visitor={visitor} next={homeOf(visitor)} restartPath="/portal/sign-in" notice={t('pending')} />
      ) : (
        <NewPasswordStep page={page} />
      )}
    </EntryFrame>
  )
}
