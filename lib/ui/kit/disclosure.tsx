import { ChevronRight } from 'lucide-react'
import type { ReactNode } from 'react'

/** For what most people need not read. Works without JavaScript. */
export function Disclosure({ summary, children }: { summary: string; children: ReactNode }): ReactNode {
  return (
    <details className="group">
      <summary className="flex min-h-11 w-fit list-none items-center gap-1.5 rounded-md text-[0.9375rem] font-semibold text-muted hover:text-ink [&::-webkit-details-marker]:hidden">
        <ChevronRight aria-hidden className="size-4 transition group-open:rotate-90" />
        {summary}
      </summary>
      <div className="space-y-3 pt-1">{children}</div>
    </details>
  )
}
