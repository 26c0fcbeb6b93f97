import { ArrowLeft } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'

export function BackButton({ onClick }: { onClick: () => void }): ReactNode {
  const t = useTranslations('common')
  return (
    <button
      type="button"
      onClick={onClick}
      className="-ml-2 inline-flex min-h-11 items-center gap-2 rounded-lg px-2 font-semibold text-accent hover:bg-accent-soft"
    >
      <ArrowLeft aria-hidden className="size-5" />
      {t('back')}
    </button>
  )
}
