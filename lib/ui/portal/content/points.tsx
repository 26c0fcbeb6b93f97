import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'

const COLOURS = { info: 'text-accent', good: 'text-good', bad: 'text-bad' }

type Props = { icon: LucideIcon; tone: keyof typeof COLOURS; points: string[] }

export function Points({ icon: Icon, tone, points }: Props): ReactNode {
  return (
    <ul className="space-y-2">
      {points.map((point) => (
        <li key={point} className="flex gap-2.5 leading-snug">
          <Icon aria-hidden className={`mt-0.5 size-4.5 shrink-0 ${COLOURS[tone]}`} />
          {point}
        </li>
      ))}
    </ul>
  )
}
