import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { Tile } from '../../kit/tile'
import type { Tone } from '../../kit/tone'
import { StepHeading } from './step-heading'

type Props = { title: string; lead?: string; icon?: LucideIcon; tone?: Tone; children?: ReactNode }

/** One screen in the entry frame. */
export function Step({ title, lead, icon, tone, children }: Props): ReactNode {
  return (
    <div key={title} className="flex animate-arrive flex-col gap-6">
      {icon && <Tile icon={icon} tone={tone} large />}
      <div className="space-y-2.5">
        <StepHeading>{title}</StepHeading>
        {lead && <p className="text-[1.0625rem] text-muted">{lead}</p>}
      </div>
      {children}
    </div>
  )
}
