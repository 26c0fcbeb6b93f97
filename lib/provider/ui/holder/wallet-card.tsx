import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Card } from '@/lib/ui/portal/content/card'
import { Detail, Details } from '@/lib/ui/portal/content/details'
import { Time } from '@/lib/ui/portal/content/time'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import type { WalletView } from '../../portal/wallet-view'
import { deviceIcon, deviceName } from '../wallets/device-look'
import { StandingBadge } from '../wallets/standing-badge'
import { RevokeForm } from './revoke-form'

async function WalletActions({ wallet, device }: { wallet: WalletView; device: string }): Promise<ReactNode> {
  const t = await translator('portal.revoke')
  const lostPath = `/portal/lost?wallet=${wallet.id}`
  if (wallet.revocationReason === 'lost') {
    return (
      <a href={lostPath} className="link text-[0.9375rem]">
        {t('afterLoss')}
      </a>
    )
  }
  // A thief may have removed or revoked the wallet, and still be signed in to the account.
  if (wallet.revokedAt) {
    return (
      <DialogButton label={t('report')} about={device} title={t('reportTitle')} lead={t('reportText')}>
        <ActionForm
          action="revoke-wallet"
          input={{ id: wallet.id, reason: 'lost' }}
          submit={t('report')}
          leaveTo={lostPath}
        />
      </DialogButton>
    )
  }
  return (
    <DialogButton variant="danger" label={t('open')} about={device} title={t('title')} lead={t('lead', { device })}>
      <RevokeForm id={wallet.id} lostPath={lostPath} />
    </DialogButton>
  )
}

export async function WalletCard({ wallet }: { wallet: WalletView }): Promise<ReactNode> {
  const t = await translator('portal.wallets')
  const { standing, revokedAt, revocationReason: reason } = wallet
  const device = await deviceName(wallet.device)
  return (
    <Card
      icon={deviceIcon(wallet.device)}
      tone={revokedAt ? 'plain' : 'info'}
      title={device}
      badge={<StandingBadge standing={standing} />}
      text={reason ? t(`reasons.${reason}`) : t(`about.${standing}`)}
      actions={<WalletActions wallet={wallet} device={device} />}
    >
      <Details>
        <Detail label={t('activated')}>
          <Time at={wallet.activatedAt} />
        </Detail>
        <Detail label={t('lastSeen')}>
          <Time at={wallet.lastSeenOn} to="utcDay" />
        </Detail>
        {revokedAt ? (
          <Detail label={t('ended')}>
            <Time at={revokedAt} />
          </Detail>
        ) : (
          <Detail label={t('unlock')}>{t(`unlockMethods.${wallet.unlockMethod}`)}</Detail>
        )}
        {wallet.caseReference && <Detail label={t('case')}>{wallet.caseReference}</Detail>}
      </Details>
    </Card>
  )
}
