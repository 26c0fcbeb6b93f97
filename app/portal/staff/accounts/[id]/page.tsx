import type { Metadata } from 'next'
import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { EventsCard } from '@/lib/accounts/ui/security/events-card'
import { StaffFrame } from '@/lib/accounts/ui/staff/staff-frame'
import { requireRole } from '@/lib/platform/roles'
import { accountDetails } from '@/lib/provider/staff/staff-views'
import { AccountFacts } from '@/lib/provider/ui/staff/accounts/account-facts'
import { BarNotice } from '@/lib/provider/ui/staff/accounts/bar-notice'
import { RevokeDialog } from '@/lib/provider/ui/staff/wallets/revoke-dialog'
import { WalletRecord } from '@/lib/provider/ui/staff/wallets/wallet-record'
import { translator } from '@/lib/ui/i18n/catalogue'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('account')

export default async function AccountPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  requireRole('provider')
  const { id } = await params
  const visitor = await requireVisitor('support', `/portal/staff/accounts/${encodeURIComponent(id)}`)
  const t = await translator('staff.accounts')
  const { account, wallets, bar, events } = (await accountDetails(visitor.account, id)) ?? notFound()
  // Those in use come first, so this one is revoked only if all are.
  const [first] = wallets

  return (
    <StaffFrame visitor={visitor} section="accounts">
      <PageTitle title={account.email}>{first?.revokedAt && !bar && <RevokeDialog walletId={first.id} />}</PageTitle>
      {bar && <BarNotice accountId={account.id} bar={bar} mayLift={visitor.account.role === 'admin'} />}
      <div className="grid items-start gap-4 lg:grid-cols-[7fr_5fr]">
        <div className="min-w-0 space-y-4">
          {wallets.map((wallet) => (
            <WalletRecord key={wallet.id} wallet={wallet} />
          ))}
          {!first && <p className="panel px-5 py-12 text-center text-muted">{t('noWallets')}</p>}
        </div>
        <div className="min-w-0 space-y-4">
          <AccountFacts account={account} />
          <EventsCard events={events} text={t('events', { count: events.length })} />
        </div>
      </div>
    </StaffFrame>
  )
}
