import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { listEvents } from '@/lib/accounts/events'
import { listFactors } from '@/lib/accounts/factors/list-factors'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { listSessions } from '@/lib/accounts/sessions/session'
import { HolderFrame } from '@/lib/accounts/ui/frame/holder-frame'
import { EventsCard } from '@/lib/accounts/ui/security/events-card'
import { FactorsCard } from '@/lib/accounts/ui/security/factors-card'
import { PasswordCard } from '@/lib/accounts/ui/security/password-card'
import { RecoveryCard } from '@/lib/accounts/ui/security/recovery-card'
import { SessionsCard } from '@/lib/accounts/ui/security/sessions-card'
import { translator } from '@/lib/ui/i18n/catalogue'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('security')

const EVENTS_SHOWN = 30

export default async function SecurityPage(): Promise<ReactNode> {
  const visitor = await requireVisitor('person', '/portal/security')
  const t = await translator('portal')
  const { id, email } = visitor.account
  const [{ factors, recoveryCodesLeft }, sessions, events] = await Promise.all([
    listFactors(id),
    listSessions(id, new Date()),
    listEvents(id, EVENTS_SHOWN),
  ])
  return (
    <HolderFrame visitor={visitor} section="security">
      <PageTitle title={t('titles.security')} lead={t('security.lead', { email })} />
      <div className="space-y-4">
        <FactorsCard factors={factors} />
        <RecoveryCard email={email} left={recoveryCodesLeft} text={t('security.codes')} />
        <PasswordCard email={email} text={t('security.password')} />
        <SessionsCard sessions={sessions} ownId={visitor.sessionId} />
        <EventsCard events={events} text={t('security.events')} />
      </div>
    </HolderFrame>
  )
}
