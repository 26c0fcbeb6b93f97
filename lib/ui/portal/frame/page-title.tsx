import type { ReactNode } from 'react'

export function PageTitle({
  title,
  lead,
  children,
}: {
  title: string
  lead?: string
  children?: ReactNode
}): ReactNode {
  return (
    <div className="flex flex-wrap items-end justify-between gap-4">
      <div className="min-w-0 max-w-2xl space-y-2.5">
        <h1 className={`title wrap-anywhere md:text-[2.375rem] ${title.length > 22 ? 'max-sm:text-2xl' : ''}`}>
          {title}
        </h1>
        {lead && <p className="text-[1.0625rem] text-muted">{lead}</p>}
      </div>
      {children}
    </div>
  )
}
