import type { ReactNode } from 'react'

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="space-y-2.5">
      <h2 className="eyebrow">{title}</h2>
      {children}
    </section>
  )
}
