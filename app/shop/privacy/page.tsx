import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'

export default async function PrivacyPage(): Promise<ReactNode> {
  const t = await translator('shop.privacy')
  return (
    <div className="max-w-xl space-y-4 text-lg">
      <h1 className="shop-title text-4xl md:text-5xl">{t('title')}</h1>
      <p>{t('asked')}</p>
      <p>{t('kept')}</p>
      <p>{t('account')}</p>
      <p>{t('erasure')}</p>
      <p>{t('namesakes')}</p>
      <p>{t('nothing')}</p>
    </div>
  )
}
