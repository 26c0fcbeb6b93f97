import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Notice } from '@/lib/ui/kit/notice'
import { listFactors } from '../../factors/list-factors'
import { FEW_RECOVERY_CODES } from './recovery-card'

/** Someone who runs out of both can never sign in again, and so never revoke a wallet. */
export async function AccessWarning({ accountId }: { accountId: string }): Promise<ReactNode> {
  const t = await translator('portal.warning')
  const { factors, recoveryCodesLeft: left } = await listFactors(accountId)
  if (factors.length > 0 && left > FEW_RECOVERY_CODES) return null
  return (
    <Notice tone="warn" title={t('title')}>
      {factors.length === 0 && <p>{t('noFactor')}</p>}
      {left <= FEW_RECOVERY_CODES && <p>{t('fewCodes', { left })}</p>}
      <a href="/portal/security" className="link">
        {t('action')}
      </a>
    </Notice>
  )
}
