import type { LucideIcon } from 'lucide-react'
import { type ReactNode, useId } from 'react'
import { Tile } from '../../kit/tile'
import type { Tone } from '../../kit/tone'

type Props = {
  icon: LucideIcon
  tone?: Tone
  title: string
  badge?: ReactNode
  text?: string
  actions?: ReactNode
  children?: ReactNode
}

/** One subject of a page, with what can be done about it along its foot. */
export function Card({ icon, tone, title, badge, text, actions, children }: Props): ReactNode {
  const id = useId()
  return (
    <article aria-labelledby={id} className="panel min-w-0">
      <div className="space-y-4 p-5 md:p-6">
        <div className="flex gap-4">
          <Tile icon={icon} tone={tone} />
          <div className="min-w-0 flex-1 space-y-1 self-center">
            <div className="flex flex-wrap items-center justify-between gap-x-3 gap-y-1">
              <h2 id={id} className="min-w-0 text-xl leading-tight font-bold">
                {title}
              </h2>
              {badge}
            </div>
            {text && <p className="max-w-2xl text-muted">{text}</p>}
          </div>
        </div>
        {children && <div className="space-y-4 md:pl-14">{children}</div>}
      </div>
      {actions && (
        <div className="flex flex-col gap-2.5 rounded-b-2xl border-t border-line bg-ground/50 px-5 py-4 sm:flex-row sm:flex-wrap sm:items-start md:pl-20">
          {actions}
        </div>
      )}
    </article>
  )
}
