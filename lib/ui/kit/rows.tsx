import { ChevronRight, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { Tile } from './tile'
import type { Tone } from './tone'

export function Rows({ bare = false, children }: { bare?: boolean; children: ReactNode }): ReactNode {
  return <ul className={bare ? '-mx-4' : 'panel divide-y divide-line overflow-hidden'}>{children}</ul>
}

type Props = {
  icon: LucideIcon
  tone?: Tone
  title: string
  children?: ReactNode
  /** Makes the whole row a button. */
  onClick?: () => void
}

export function Row({ icon, tone, title, children, onClick }: Props): ReactNode {
  const content = (
    <>
      <Tile icon={icon} tone={tone} />
      <span className="min-w-0 flex-1 self-center">
        <span className="block leading-snug font-semibold">{title}</span>
        {children && <span className="block text-[0.9375rem] leading-snug text-pretty text-muted">{children}</span>}
      </span>
    </>
  )
  if (!onClick) return <li className="flex gap-3.5 px-4 py-3">{content}</li>
  return (
    <li>
      <button
        type="button"
        onClick={onClick}
        className="flex w-full items-center gap-3.5 px-4 py-3 text-left -outline-offset-4 transition hover:bg-sunken/50"
      >
        {content}
        <ChevronRight aria-hidden className="size-5 shrink-0 text-muted" />
      </button>
    </li>
  )
}
