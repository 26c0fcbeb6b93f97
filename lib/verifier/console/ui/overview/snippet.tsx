'use client'

import { Check, Copy } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useRef, useState } from 'react'

/** Something to paste elsewhere. Where the clipboard is refused, the button selects it. */
export function Snippet({ label, text }: { label: string; text: string }): ReactNode {
  const t = useTranslations('developer.keys')
  const code = useRef<HTMLElement>(null)
  const [copied, setCopied] = useState(false)
  const Icon = copied ? Check : Copy

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text)
      setCopied(true)
    } catch {
      if (code.current) getSelection()?.selectAllChildren(code.current)
    }
  }

  return (
    <figure aria-label={label} className="relative rounded-lg bg-sunken py-2 pr-12 pl-3">
      <figcaption className="text-sm text-muted">{label}</figcaption>
      <code ref={code} className="block font-mono text-sm whitespace-pre-wrap wrap-anywhere">
        {text}
      </code>
      <button
        type="button"
        onClick={copy}
        onBlur={() => setCopied(false)}
        className="absolute top-1 right-1 grid size-10 place-items-center rounded-lg text-accent hover:bg-accent-soft"
      >
        <Icon aria-hidden className="size-4.5" />
        <span aria-live="polite" className="sr-only">
          {t(copied ? 'copied' : 'copy')} ({label})
        </span>
      </button>
    </figure>
  )
}
