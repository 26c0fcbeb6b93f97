import type { ReactNode } from 'react'

export function OtherWay({ question, href, label }: { question: string; href: string; label: string }): ReactNode {
  return (
    <p className="-mt-3 text-muted">
      {question}{' '}
      <a href={href} className="link">
        {label}
      </a>
    </p>
  )
}
