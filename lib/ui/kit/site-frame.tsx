import type { ReactNode } from 'react'
import { Wordmark } from './mark'

type Props = { service?: string; wide?: boolean; children: ReactNode }

/** The frame of a hosted page: which service is speaking, and one column. */
export function SiteFrame({ service, wide = false, children }: Props): ReactNode {
  const column = `mx-auto px-5 ${wide ? 'max-w-3xl' : 'max-w-xl'}`
  return (
    <div className="min-h-dvh">
      <header className="border-b-4 border-gold bg-night text-white">
        <div className={`${column} flex min-h-16 flex-wrap items-center gap-x-4`}>
          <Wordmark onLapis />
          {service && <span className="border-l border-white/30 pl-4 font-medium">{service}</span>}
        </div>
      </header>
      <main className={`${column} space-y-6 py-8 sm:py-12`}>{children}</main>
    </div>
  )
}
