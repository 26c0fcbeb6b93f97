import { VenetianMask } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { listPseudonyms } from '@/lib/wallet/pseudonyms/pseudonym'
import { useText } from '../../i18n/use-text'
import { Notice } from '../../kit/notice'
import { useLive } from '../session/use-loaded'

/** Before all keys end. A card can be fetched again; the way into an account cannot. */
export function PseudonymsThatGo(): ReactNode {
  const t = useTranslations('pseudonyms.allGo')
  const text = useText()
  const held = useLive(listPseudonyms).value ?? []
  if (held.length === 0) return null
  return (
    <Notice tone="warn" icon={VenetianMask} title={t('title', { count: held.length })}>
      {t('text', { names: text.list([...new Set(held.map(({ partyName }) => partyName))]) })}
    </Notice>
  )
}
