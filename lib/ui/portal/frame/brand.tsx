import type { ReactNode } from 'react'
import { Wordmark } from '../../kit/mark'

export function Brand({ service }: { service: string }): ReactNode {
  return (
    <span className="flex items-center gap-3">
      <Wordmark onLapis />
      <span className="border-l border-white/30 pl-3 font-medium">{service}</span>
    </span>
  )
}
