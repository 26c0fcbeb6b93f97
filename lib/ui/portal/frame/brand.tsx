import type { ReactNode } from 'react'
import { Wordmark } from '../../kit/mark'

export function Brand({ service }: { service: string }): ReactNode {
  return (
    <span className="flex items-center gap-2 sm:gap-3">
      <Wordmark onLapis />
      <span className="border-l border-white/30 pl-2 font-medium sm:pl-3">{service}</span>
    </span>
  )
}
