import { Plus } from 'lucide-react'
import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { currentVisitor } from '@/lib/accounts/sessions/cookie'
import { AccessWarning } from '@/lib/accounts/ui/security/access-warning'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ButtonLink } from '@/lib/ui/kit/button'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { NEW_PARTY_PATH } from '@/lib/verifier/console/paths'
import { DeveloperFrame } from '@/lib/verifier/console/ui/developer-frame'
import { titled } from '@/lib/verifier/console/ui/page-metadata'
import { PartyList } from '@/lib/verifier/console/ui/party-list'
import { Welcome } from '@/lib/verifier/console/ui/welcome'
import { MAX_PARTIES } from '@/lib/verifier/relying-parties/application/submit-application'
import { partiesOf } from '@/lib/verifier/relying-parties/party-record'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('console')

export default async function ConsolePage(): Promise<ReactNode> {
  requireRole('verifier')
  const visitor = await currentVisitor()
  if (visitor?.stage !== 'signed_in') return <Welcome />
  const t = await translator('developer')
  const parties = await partiesOf(visitor.account.id)
  const hasRoom = parties.length < MAX_PARTIES
  return (
    <DeveloperFrame visitor={visitor}>
      <PageTitle title={t('list.title')} lead={hasRoom ? t('list.lead') : t('list.full', { count: MAX_PARTIES })}>
        {hasRoom && (
          <ButtonLink href={NEW_PARTY_PATH} className="max-sm:w-full">
            <Plus aria-hidden />
            {t('nav.new')}
          </ButtonLink>
        )}
      </PageTitle>
      <AccessWarning accountId={visitor.account.id} />
      {parties.length > 0 ? (
        <PartyList parties={parties} />
      ) : (
        <p className="panel px-5 py-12 text-center text-muted">{t('list.empty')}</p>
      )}
    </DeveloperFrame>
  )
}
