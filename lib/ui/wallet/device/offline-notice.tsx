import { WifiOff } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Notice } from '../../kit/notice'
import { useOnline } from './use-online'

export function OfflineNotice(): ReactNode {
  const t = useTranslations('wallet.offline')
  if (useOnline()) return null
  return (
    <Notice tone="warn" icon={WifiOff} role="status" title={t('title')}>
      {t('text')}
    </Notice>
  )
}
