import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { Pseudonym } from '@/lib/wallet/pseudonyms/pseudonym'
import { useText } from '../../i18n/use-text'
import { Badge } from '../../kit/badge'

export function LastUse({ pseudonym: { lastUsedAt, state } }: { pseudonym: Pseudonym }): ReactNode {
  const t = useTranslations('pseudonyms')
  const text = useText()
  return (
    <span className="flex flex-wrap items-center gap-x-2 gap-y-1 text-sm text-muted">
      {t('lastUsed', { day: text.day(lastUsedAt), time: text.time(lastUsedAt) })}
      {state !== 'active' && <Badge tone="warn">{t(`states.${state}.badge`)}</Badge>}
    </span>
  )
}
