import { LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'

/** Decoration only: whoever shows it also says in words what is going on. */
export function Spinner({ className = 'size-5' }: { className?: string }): ReactNode {
  return <LoaderCircle aria-hidden className={`shrink-0 animate-spin ${className}`} />
}
