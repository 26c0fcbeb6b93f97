import type { ReactNode } from 'react'
import { TONES, type Tone } from '@/lib/ui/kit/tone'

const METHOD_TONES: Record<string, Tone> = { GET: 'info', POST: 'good', DELETE: 'bad' }

export function MethodBadge({ method }: { method: string }): ReactNode {
  return (
    <span
      className={`shrink-0 rounded-md px-1.5 py-0.5 font-mono text-xs font-bold ${TONES[METHOD_TONES[method] ?? 'warn']}`}
    >
      {method}
    </span>
  )
}
