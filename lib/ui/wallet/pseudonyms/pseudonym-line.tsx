import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { Ceremony } from '@/lib/protocol/pseudonym/ceremony'

/** A pseudonym among the lines that name cards. */
export function PseudonymLine({ action }: { action: Ceremony['action'] }): ReactNode {
  const t = useTranslations('pseudonyms.option')
  return (
    <span className="block leading-snug">
      <span className="block font-semibold">{t('title')}</span>
      <span className="block text-[0.9375rem] text-muted">{t(action)}</span>
    </span>
  )
}
