import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Time } from '@/lib/ui/portal/content/time'
import type { FactorView } from '../../factors/list-factors'

export async function FactorOrigin({ factor }: { factor: FactorView }): Promise<ReactNode> {
  const t = await translator('portal')
  return (
    <>
      <span className="block">
        {t('factors.addedOn', { device: factor.device || t('unknownDevice') })} ·{' '}
        <Time at={factor.createdAt} to="day" />
      </span>
      {factor.lastUsedAt && (
        <span className="block">
          {t('factors.lastUsed')} · <Time at={factor.lastUsedAt} />
        </span>
      )}
    </>
  )
}
