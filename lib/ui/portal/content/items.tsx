import type { ReactNode } from 'react'

export function Items({ children }: { children: ReactNode }): ReactNode {
  return <ul className="-mb-3 divide-y divide-line border-t border-line">{children}</ul>
}

type Props = { title: ReactNode; end?: ReactNode; children?: ReactNode }

export function Item({ title, end, children }: Props): ReactNode {
  return (
    <li className="flex items-center justify-between gap-4 py-3">
      <div className="min-w-0 leading-snug">
        <p className="font-semibold">{title}</p>
        {children && <p className="text-[0.9375rem] text-muted">{children}</p>}
      </div>
      {end && <div className="max-w-1/2 shrink-0">{end}</div>}
    </li>
  )
}
