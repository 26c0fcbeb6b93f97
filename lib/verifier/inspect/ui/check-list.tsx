import { CircleCheck, CircleDashed, CircleX } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { Check } from '@/lib/protocol/inspect/report'
import { Badge } from '@/lib/ui/kit/badge'
import { InlineCode } from '@/lib/ui/portal/code/inline-code'
import { visible } from '../../workbench/print-value'

const ICONS = { passed: CircleCheck, failed: CircleX, not_checked: CircleDashed }

function CheckItem({ check: { id, result, required, reason, code, needs } }: { check: Check }): ReactNode {
  const t = useTranslations('inspect')
  const Icon = ICONS[result]
  const tone = ({ passed: 'good', failed: 'bad', not_checked: required ? 'warn' : 'plain' } as const)[result]
  return (
    <li className="space-y-0.5 py-2.5">
      <p className="flex items-center justify-between gap-3 font-semibold">
        {t(`checks.${id}`)}
        <span className="shrink-0">
          <Badge tone={tone}>
            <Icon aria-hidden className="size-4" />
            {t(`results.${result}`)}
          </Badge>
        </span>
      </p>
      <p className={`text-[0.9375rem] leading-snug wrap-anywhere ${result === 'failed' ? '' : 'text-muted'}`}>
        {visible(reason)} {needs && t(`needs.${needs}`)} {code && <InlineCode>{code}</InlineCode>}
      </p>
    </li>
  )
}

export function CheckList({ checks }: { checks: Check[] }): ReactNode {
  return (
    <ul className="divide-y divide-line border-t border-line">
      {checks.map((check) => (
        <CheckItem key={check.id} check={check} />
      ))}
    </ul>
  )
}
