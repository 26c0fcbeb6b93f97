import { useTranslations } from 'next-intl'
import type { Pseudonym } from '@/lib/wallet/pseudonyms/pseudonym'

export function usePseudonymName(): (pseudonym: Pseudonym) => string {
  const t = useTranslations('pseudonyms')
  return ({ alias, number }) => alias ?? t('unnamed', { number })
}
