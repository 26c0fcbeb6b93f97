import type { ReactNode } from 'react'

/** Named values. `bare` leaves out the frame, for use inside another panel. */
export function Facts({ bare = false, children }: { bare?: boolean; children: ReactNode }): ReactNode {
  return <dl className={`divide-y divide-line px-4 ${bare ? '' : 'panel'}`}>{children}</dl>
}

export function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="flex flex-wrap items-baseline justify-between gap-x-6 py-3">
      <dt className="min-w-0 text-[0.9375rem] text-muted">{label}</dt>
      <dd className="min-w-0 font-semibold">{children}</dd>
    </div>
  )
}
