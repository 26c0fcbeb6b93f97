import { Check } from 'lucide-react'
import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { listFactors } from '@/lib/accounts/factors/list-factors'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { HolderFrame } from '@/lib/accounts/ui/frame/holder-frame'
import { PasswordCard } from '@/lib/accounts/ui/security/password-card'
import { RecoveryCard } from '@/lib/accounts/ui/security/recovery-card'
import { requireRole } from '@/lib/platform/roles'
import { walletsOf } from '@/lib/provider/portal/wallet-view'
import { LostFactorsCard } from '@/lib/provider/ui/holder/lost-factors-card'
import { deviceName } from '@/lib/provider/ui/wallets/device-look'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ButtonLink } from '@/lib/ui/kit/button'
import { Section } from '@/lib/ui/kit/section'
import { Points } from '@/lib/ui/portal/content/points'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { type PageProps, single, withQuery } from '@/lib/ui/portal/paths'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('lost')

const DONE = ['keys', 'wipe', 'signedOut'] as const

export default async function LostPage({ searchParams }: PageProps): Promise<ReactNode> {
  requireRole('provider')
  const id = single((await searchParams).wallet)
  const visitor = await requireVisitor('person', withQuery('/portal/lost', { wallet: id }))
  const t = await translator('portal.lost')
  const { account } = visitor
  const [{ wallets }, { factors, recoveryCodesLeft }] = await Promise.all([
    walletsOf(account.id),
    listFactors(account.id),
  ])
  // The page must not say that a wallet is dead unless it is.
  const wallet = wallets.find((own) => own.id === id && own.revokedAt)

  return (
    <HolderFrame visitor={visitor} section="wallets">
      {wallet ? (
        <>
          <PageTitle title={t('title')} lead={t('lead', { device: await deviceName(wallet.device) })} />
          <div className="rounded-2xl bg-good-soft p-5 md:px-6">
            <Points icon={Check} tone="good" points={DONE.map((name) => t(`done.${name}`))} />
          </div>
        </>
      ) : (
        <PageTitle title={t('plainTitle')} lead={t('plainLead')} />
      )}
      <Section title={t('next')}>
        <div className="space-y-4">
          <LostFactorsCard factors={factors} lostSessionId={wallet?.portalSessionId} />
          <RecoveryCard email={account.email} left={recoveryCodesLeft} text={t('codes')} />
          <PasswordCard email={account.email} text={t('password')} />
        </div>
      </Section>
      <ButtonLink href="/portal" variant="secondary" className="max-sm:w-full">
        {t('back')}
      </ButtonLink>
    </HolderFrame>
  )
}
