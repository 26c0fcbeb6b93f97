import type { ReactNode } from 'react'
import { Wordmark } from './mark'

/** The frame of a hosted page: which service is speaking, and one narrow column. */
export function SiteFrame({ service, children }: { service?: string; children: ReactNode }): ReactNode {
  return (
    <div className="min-h-dvh">
      <header className="border-b-4 border-gold bg-night text-white">
        <div className="mx-auto flex min-h-16 max-w-xl flex-wrap items-center gap-x-4 px-5">
          <Wordmark onLapis />
          {service && <span className="border-l border-white/30 pl-4 font-medium">{service}</span>}
        </div>
      </header>
      <main className="mx-auto max-w-xl space-y-6 px-5 py-8 sm:py-12">{children}</main>
    </div>
  )
}
