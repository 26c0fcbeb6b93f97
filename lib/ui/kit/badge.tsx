import type { ReactNode } from 'react'
import { TONES, type Tone } from './tone'

export function Badge({ tone = 'plain', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span className={`inline-flex items-center gap-1.5 rounded-md px-2 py-0.5 text-sm font-semibold ${TONES[tone]}`}>
      {children}
    </span>
  )
}
