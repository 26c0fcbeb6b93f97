import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { Tile } from './tile'
import type { Tone } from './tone'

type Props = { icon: LucideIcon; tone?: Tone; title: string; text: string; children?: ReactNode }

/** A page with one thing to say; the children are what to do about it. */
export function PageMessage({ icon, tone, title, text, children }: Props): ReactNode {
  return (
    <div className="space-y-5 py-6">
      <Tile icon={icon} tone={tone} large />
      <h1 className="title">{title}</h1>
      <p className="text-lg text-muted">{text}</p>
      <div className="flex flex-col gap-3 pt-2 sm:flex-row">{children}</div>
    </div>
  )
}
