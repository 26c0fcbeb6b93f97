import { CircleAlert, CircleCheck, Info, type LucideIcon, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { TONES, type Tone } from './tone'

const ICONS = { info: Info, plain: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert }

type Props = {
  tone?: Tone
  icon?: LucideIcon
  title?: string
  /** Set it when the notice appears in answer to something, so that screen readers speak it. */
  role?: 'alert' | 'status'
  id?: string
  children: ReactNode
}

export function Notice({ tone = 'info', icon: Icon = ICONS[tone], title, role, id, children }: Props): ReactNode {
  return (
    <div role={role} id={id} className={`flex gap-3 rounded-control p-4 ${TONES[tone]}`}>
      <Icon aria-hidden className="mt-0.5 size-5 shrink-0" />
      <div className="min-w-0 space-y-1">
        {title && <p className="font-bold">{title}</p>}
        <div className="space-y-3 text-[0.9375rem] text-ink">{children}</div>
      </div>
    </div>
  )
}
