import type { ReactNode } from 'react'

export function InlineCode({ children }: { children: ReactNode }): ReactNode {
  return (
    <code className="rounded-md bg-sunken box-decoration-clone px-1.5 py-0.5 font-mono text-[0.85em] font-normal text-ink wrap-anywhere">
      {children}
    </code>
  )
}
