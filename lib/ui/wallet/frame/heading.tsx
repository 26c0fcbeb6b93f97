import { type ReactNode, useEffect, useRef } from 'react'

/** Names the screen. A new title is a new screen: it takes the focus, unless a field has asked for it. */
export function Heading({ children }: { children: string }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null)

  // biome-ignore lint/correctness/useExhaustiveDependencies: a change of title is the trigger
  useEffect(() => {
    scrollTo(0, 0)
    const field = heading.current?.closest('main')?.querySelector<HTMLElement>('[data-autofocus]')
    ;(field ?? heading.current)?.focus({ preventScroll: !field })
  }, [children])

  return (
    <h1 ref={heading} tabIndex={-1} className="title min-w-0 lg:text-[2.375rem]">
      {children}
    </h1>
  )
}
