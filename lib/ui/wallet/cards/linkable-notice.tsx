import { Footprints } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Notice } from '../../kit/notice'

/** For a card whose issuer gives no single-use copies. `card` names it where the screen has several. */
export function LinkableNotice({ card }: { card?: string }): ReactNode {
  const t = useTranslations('wallet.card.linkable')
  return (
    <Notice tone="warn" icon={Footprints} title={card ? t('named', { card }) : t('title')}>
      {t('text')}
    </Notice>
  )
}
