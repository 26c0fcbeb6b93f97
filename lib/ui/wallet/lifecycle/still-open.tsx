import { History, Trash2 } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Row, Rows } from '../../kit/rows'
import { go } from '../navigation/history'

/** What a person can do while the rest of the wallet is closed. */
export function StillOpen(): ReactNode {
  const t = useTranslations('wallet')
  return (
    <Rows>
      <Row icon={History} tone="plain" title={t('seeActivity')} onClick={() => go({ name: 'activity' })} />
      <Row icon={Trash2} tone="plain" title={t('settings.remove')} onClick={() => go({ name: 'remove' })} />
    </Rows>
  )
}
