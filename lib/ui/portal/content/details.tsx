import type { ReactNode } from 'react'

/** Named values side by side. */
export function Details({ children }: { children: ReactNode }): ReactNode {
  return <dl className="grid grid-cols-2 gap-x-6 gap-y-3 sm:grid-cols-3">{children}</dl>
}

type Props = { label: string /** For an identifier. */; code?: boolean; children: ReactNode }

export function Detail({ label, code = false, children }: Props): ReactNode {
  return (
    <div className={code ? 'col-span-full' : 'min-w-0'}>
      <dt className="text-sm text-muted">{label}</dt>
      <dd className={`wrap-anywhere ${code ? 'font-mono text-sm' : 'font-semibold'}`}>{children}</dd>
    </div>
  )
}
