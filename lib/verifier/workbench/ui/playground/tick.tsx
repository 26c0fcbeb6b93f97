import { useTranslations } from 'next-intl'
import type { ComponentProps, ReactNode } from 'react'
import { Badge } from '@/lib/ui/kit/badge'

type Props = ComponentProps<'input'> & { isBeyond?: boolean }

export function Tick({ isBeyond = false, className = '', children, ...props }: Props): ReactNode {
  const t = useTranslations('workbench.playground')
  return (
    <label className={`flex min-h-10 min-w-0 cursor-pointer items-center gap-3 ${className}`}>
      <input type="checkbox" {...props} className="size-5 shrink-0 accent-accent" />
      <span className="flex min-w-0 flex-wrap items-center gap-x-2.5 py-1 wrap-anywhere">
        {children} {isBeyond && <Badge tone={props.checked ? 'warn' : 'plain'}>{t('beyond')}</Badge>}
      </span>
    </label>
  )
}
