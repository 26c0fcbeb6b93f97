import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Time } from '@/lib/ui/portal/content/time'
import { Table } from '@/lib/ui/portal/tables/table'
import type { WalletView } from '../../../portal/wallet-view'
import { StandingBadge } from '../../wallets/standing-badge'
import { AccountLink } from '../account-link'

const SECOND_LINE = 'block text-sm text-muted'

export async function WalletsTable({ wallets }: { wallets: (WalletView & { email: string })[] }): Promise<ReactNode> {
  const t = await translator('staff')
  return (
    <Table
      caption={t('nav.wallets')}
      empty={t('wallets.empty')}
      rows={wallets}
      columns={[
        { label: t('accounts.one'), cell: ({ accountId, email }) => <AccountLink id={accountId} email={email} /> },
        {
          label: t('wallets.state'),
          cell: ({ standing, revocationReason: reason, caseReference }) => (
            <>
              <StandingBadge standing={standing} />
              {reason && <span className={SECOND_LINE}>{t(`reasons.${reason}`)}</span>}
              {caseReference && <span className={`${SECOND_LINE} wrap-anywhere`}>{caseReference}</span>}
            </>
          ),
        },
        {
          label: t('wallets.device'),
          cell: ({ device: { browser, browserVersion, platform } }) => (
            <>
              {[browser ?? t('unknown'), browserVersion].join(' ')}
              <span className={SECOND_LINE}>{platform}</span>
            </>
          ),
        },
        {
          label: t('wallets.unlock'),
          cell: ({ unlockMethod, device }) => (
            <>
              {t(`unlockMethods.${unlockMethod}`)}
              <span className="block font-mono text-xs leading-5 text-muted">{device.authenticator?.model}</span>
            </>
          ),
        },
        { label: t('wallets.activated'), cell: ({ activatedAt }) => <Time at={activatedAt} to="day" /> },
        { label: t('wallets.lastSeen'), cell: ({ lastSeenOn }) => <Time at={lastSeenOn} to="utcDay" /> },
      ]}
    />
  )
}
