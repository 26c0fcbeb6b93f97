import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Notice } from '@/lib/ui/kit/notice'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { certificatesView } from '@/lib/verifier/certificates/certificates-view'
import { AccessCard } from '@/lib/verifier/certificates/ui/access-card'
import { RegistrarCard } from '@/lib/verifier/certificates/ui/registrar-card'
import { RegistrationsCard } from '@/lib/verifier/certificates/ui/registrations-card'
import { partyPath } from '@/lib/verifier/console/paths'
import { type PartyPageProps, requireParty } from '@/lib/verifier/console/require-party'
import { ConsoleFrame } from '@/lib/verifier/console/ui/console-frame'

export const dynamic = 'force-dynamic'

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await translator('registry'))('title'), robots: { index: false } }
}

export default async function CertificatesPage({ params }: PartyPageProps): Promise<ReactNode> {
  const { party: id } = await params
  const { visitor, party } = await requireParty(id, partyPath(id, 'certificates'))
  const t = await translator('registry')
  const view = await certificatesView(party, new Date())
  return (
    <ConsoleFrame visitor={visitor} party={party} section="certificates">
      <PageTitle title={t('title')} lead={t('lead')} />
      {!view && <Notice title={t('notYet.title')}>{t('notYet.text')}</Notice>}
      {view && (
        <div className="space-y-4">
          {view.warnings.map((warning) => (
            <Notice key={warning} tone={warning === 'expired' ? 'bad' : 'warn'} title={t(`warnings.${warning}.title`)}>
              {t(`warnings.${warning}.text`)}
            </Notice>
          ))}
          <AccessCard party={party} view={view} />
          <RegistrationsCard party={party} view={view} />
          {party.state === 'approved' && <RegistrarCard party={party} view={view} />}
        </div>
      )}
    </ConsoleFrame>
  )
}
