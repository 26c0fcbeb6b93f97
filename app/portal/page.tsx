import { Ban, Wallet } from 'lucide-react'
import type { Metadata } from 'next'
import { redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { homeOf } from '@/lib/accounts/ui/entry/home-of'
import { HolderFrame } from '@/lib/accounts/ui/frame/holder-frame'
import { AccessWarning } from '@/lib/accounts/ui/security/access-warning'
import { serves } from '@/lib/platform/config'
import { walletAddress } from '@/lib/platform/identifiers'
import { walletsOf } from '@/lib/provider/portal/wallet-view'
import { WalletCard } from '@/lib/provider/ui/holder/wallet-card'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ButtonLink } from '@/lib/ui/kit/button'
import { Notice } from '@/lib/ui/kit/notice'
import { Card } from '@/lib/ui/portal/content/card'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('wallets')

export default async function WalletsPage(): Promise<ReactNode> {
  const visitor = await requireVisitor('person', '/portal')
  if (!serves('provider')) redirect(homeOf(visitor))
  const t = await translator('portal')
  const { wallets, bar } = await walletsOf(visitor.account.id)
  return (
    <HolderFrame visitor={visitor} section="wallets">
      <PageTitle title={t('titles.wallets')} lead={t('wallets.lead')} />
      {bar && (
        <Notice tone="bad" icon={Ban} title={t('bar.title')}>
          {t(`bar.${bar.reason}`)}
        </Notice>
      )}
      <AccessWarning accountId={visitor.account.id} />
      <div className="space-y-4">
        {!bar && wallets.every(({ revokedAt }) => revokedAt) && (
          <Card icon={Wallet} title={t('wallets.noneTitle')} text={t('wallets.none')}>
            <ButtonLink href={walletAddress()} className="max-sm:w-full">
              {t('wallets.setUp')}
            </ButtonLink>
          </Card>
        )}
        {wallets.map((wallet) => (
          <WalletCard key={wallet.id} wallet={wallet} />
        ))}
      </div>
    </HolderFrame>
  )
}
