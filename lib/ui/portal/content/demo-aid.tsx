import { FlaskConical } from 'lucide-react'
import type { ReactNode } from 'react'

/** Set apart, so that no one takes it for something a real service would show. */
export function DemoAid({ title, text, children }: { title: string; text: string; children: ReactNode }): ReactNode {
  return (
    <section
      aria-label={title}
      className="space-y-3 rounded-2xl border border-dashed border-warn/50 bg-warn-soft/50 p-4"
    >
      <div className="space-y-1">
        <p className="eyebrow flex items-center gap-2 text-warn!">
          <FlaskConical aria-hidden className="size-4" />
          {title}
        </p>
        <p className="text-[0.9375rem] leading-snug text-muted">{text}</p>
      </div>
      {children}
    </section>
  )
}
