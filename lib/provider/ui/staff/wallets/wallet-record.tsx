import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Card } from '@/lib/ui/portal/content/card'
import { Detail, Details } from '@/lib/ui/portal/content/details'
import { Time } from '@/lib/ui/portal/content/time'
import type { WalletView } from '../../../portal/wallet-view'
import { deviceIcon, deviceName } from '../../wallets/device-look'
import { StandingBadge } from '../../wallets/standing-badge'
import { RevokeDialog } from './revoke-dialog'

export async function WalletRecord({ wallet }: { wallet: WalletView }): Promise<ReactNode> {
  const t = await translator('staff')
  const { revokedAt, revocationReason } = wallet
  const { browserVersion, authenticator } = wallet.device
  const device = await deviceName(wallet.device)
  const codes = [
    { label: t('conditions.model'), value: authenticator?.model },
    { label: t('wallets.id'), value: wallet.id },
    { label: t('wallets.keyTag'), value: wallet.keyTag },
  ].filter(({ value }) => value)

  return (
    <Card
      icon={deviceIcon(wallet.device)}
      tone={revokedAt ? 'plain' : 'info'}
      title={device}
      badge={<StandingBadge standing={wallet.standing} />}
      actions={!revokedAt && <RevokeDialog walletId={wallet.id} device={device} />}
    >
      <Details>
        {revokedAt && revocationReason && (
          <>
            <Detail label={t('wallets.ended')}>
              <Time at={revokedAt} />
            </Detail>
            <Detail label={t('revoke.reason')}>{t(`reasons.${revocationReason}`)}</Detail>
            <Detail label={t('case.label')}>{wallet.caseReference ?? t('none')}</Detail>
          </>
        )}
        <Detail label={t('wallets.activated')}>
          <Time at={wallet.activatedAt} />
        </Detail>
        <Detail label={t('wallets.lastSeen')}>
          <Time at={wallet.lastSeenOn} to="utcDay" />
        </Detail>
        <Detail label={t('wallets.version')}>{browserVersion ?? t('none')}</Detail>
        <Detail label={t('conditions.unlockMethod')}>{t(`unlockMethods.${wallet.unlockMethod}`)}</Detail>
        {authenticator && (
          <>
            <Detail label={t('wallets.format')}>{authenticator.format}</Detail>
            <Detail label={t('wallets.synced')}>{t(authenticator.backedUp ? 'yes' : 'no')}</Detail>
          </>
        )}
        {codes.map(({ label, value }) => (
          <Detail key={label} label={label} code>
            {value}
          </Detail>
        ))}
      </Details>
    </Card>
  )
}
