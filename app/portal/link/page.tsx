import { Unlink } from 'lucide-react'
import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { currentVisitor } from '@/lib/accounts/sessions/cookie'
import { demoPortal } from '@/lib/accounts/ui/entry/demo-portal'
import { HalfwaySteps } from '@/lib/accounts/ui/entry/halfway-steps'
import { SignInStep } from '@/lib/accounts/ui/entry/sign-in-step'
import { SignUpSteps } from '@/lib/accounts/ui/entry/sign-up-steps'
import { walletAddress } from '@/lib/platform/identifiers'
import { requireRole } from '@/lib/platform/roles'
import { sha256Text } from '@/lib/protocol/schemas'
import { ConsentStep } from '@/lib/provider/ui/link/consent-step'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ButtonLink } from '@/lib/ui/kit/button'
import { EntryFrame } from '@/lib/ui/portal/frame/entry-frame'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import { Step } from '@/lib/ui/portal/frame/step'
import { type PageProps, withQuery } from '@/lib/ui/portal/paths'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('link')

export default async function LinkPage({ searchParams }: PageProps): Promise<ReactNode> {
  requireRole('provider')
  const t = await translator('portal.link')
  const query = await searchParams
  const challenge = sha256Text.safeParse(query.code_challenge).data
  if (!challenge) {
    return (
      <EntryFrame audience="newcomer">
        <Step icon={Unlink} tone="warn" title={t('brokenTitle')} lead={t('broken')}>
          <ButtonLink href={walletAddress()}>{t('back')}</ButtonLink>
        </Step>
      </EntryFrame>
    )
  }

  const visitor = await currentVisitor()
  const ownPath = withQuery('/portal/link', { code_challenge: challenge })
  const signInPath = `${ownPath}&account=existing`
  const back = (
    <a href={walletAddress()} className="link">
      {t('back')}
    </a>
  )

  function step(challenge: string): ReactNode {
    if (visitor?.stage === 'signed_in')
      return <ConsentStep account={visitor.account} challenge={challenge} signInPath={signInPath} />
    if (visitor) return <HalfwaySteps visitor={visitor} next={ownPath} restartPath={signInPath} />
    if (query.account === 'existing') return <SignInStep lead={t('signInLead')} signUpPath={ownPath} />
    return <SignUpSteps lead={t('signUpLead')} signInPath={signInPath} demoPortal={demoPortal()} />
  }

  return (
    <EntryFrame audience="newcomer" footer={back}>
      {step(challenge)}
    </EntryFrame>
  )
}
