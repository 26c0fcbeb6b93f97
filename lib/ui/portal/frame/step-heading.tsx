'use client'

import { type ReactNode, useEffect, useRef } from 'react'

/** A new step takes the focus, unless the person began to type before the script arrived. */
export function StepHeading({ children }: { children: string }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null)

  useEffect(() => {
    if (document.activeElement !== document.body) return
    scrollTo(0, 0)
    const field = heading.current?.closest('main')?.querySelector<HTMLElement>('[data-autofocus]')
    ;(field ?? heading.current)?.focus({ preventScroll: true })
  }, [])

  return (
    <h1 ref={heading} tabIndex={-1} className="title lg:text-[2.375rem]">
      {children}
    </h1>
  )
}
