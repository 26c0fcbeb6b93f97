'use client'

import { type ReactNode, useEffect, useRef } from 'react'

export type NavItem = { href: string; label: string; current?: boolean; apart?: boolean }

/** On a phone it is one row that scrolls, with the current page in view. */
export function PortalNav({ label, items }: { label: string; items: NavItem[] }): ReactNode {
  const row = useRef<HTMLElement>(null)

  // Not scrollIntoView, which would move the page and the keyboard's starting point too.
  useEffect(() => {
    const link = row.current?.querySelector<HTMLElement>('[aria-current]')
    if (link) row.current?.scrollTo({ left: link.offsetLeft - (row.current.clientWidth - link.offsetWidth) / 2 })
  }, [])

  return (
    <nav
      ref={row}
      aria-label={label}
      className="relative -mx-5 flex scroll-px-10 [scrollbar-width:thin] max-sm:overflow-x-auto max-sm:mask-x-from-[calc(100%-1.25rem)] max-sm:px-2.5 sm:-mx-3.5 sm:flex-wrap"
    >
      {items.map(({ href, label, current, apart }) => (
        <a
          key={href}
          href={href}
          aria-current={current ? 'page' : undefined}
          className={`shrink-0 rounded-t-lg border-b-4 border-transparent px-2.5 pt-2.5 pb-2 font-semibold text-white/80 -outline-offset-3 hover:text-white aria-[current]:border-gold aria-[current]:text-white sm:px-3.5 ${apart ? 'sm:ml-auto' : ''}`}
        >
          {label}
        </a>
      ))}
    </nav>
  )
}
