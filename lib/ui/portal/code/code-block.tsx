'use client'

import { Check, Copy } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useEffect, useRef, useState } from 'react'
import { colour } from './colour'

type Props = { title: string; code: string; wrap?: boolean }

/** Dark in both themes. */
export function CodeBlock({ title, code, wrap = false }: Props): ReactNode {
  const t = useTranslations('common.code')
  const pre = useRef<HTMLPreElement>(null)
  const [state, setState] = useState<'copy' | 'copied' | 'selected'>('copy')

  useEffect(() => {
    if (state === 'copy') return
    const timer = setTimeout(() => setState('copy'), 2500)
    return () => clearTimeout(timer)
  }, [state])

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(code)
      setState('copied')
    } catch {
      if (pre.current) getSelection()?.selectAllChildren(pre.current)
      setState('selected')
    }
  }

  return (
    <figure
      aria-label={title}
      className="min-w-0 overflow-hidden rounded-control bg-night text-white scheme-dark **:focus-visible:-outline-offset-3 **:focus-visible:outline-gold"
    >
      <div className="flex items-center justify-between gap-3 border-b border-white/15 pl-4 text-sm font-semibold">
        <span className="min-w-0 py-2 text-white/80">{title}</span>
        <button
          type="button"
          onClick={copy}
          className="flex min-h-11 shrink-0 items-center gap-2 px-4 hover:bg-white/10"
        >
          {state === 'copied' ? <Check aria-hidden className="size-4" /> : <Copy aria-hidden className="size-4" />}
          <span aria-live="polite">{t(state)}</span>
          <span className="sr-only">({title})</span>
        </button>
      </div>
      <pre
        ref={pre}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
        tabIndex={0}
        className={`overflow-auto p-4 font-mono text-[0.8125rem] leading-relaxed ${wrap ? 'whitespace-pre-wrap wrap-anywhere' : ''}`}
      >
        <code>{colour(code)}</code>
      </pre>
    </figure>
  )
}
