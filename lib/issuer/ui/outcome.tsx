'use client'

import { type ReactNode, useEffect, useRef } from 'react'
import { Button } from '@/lib/ui/kit/button'
import { Notice } from '@/lib/ui/kit/notice'
import type { Tone } from '@/lib/ui/kit/tone'

type Props = { tone?: Tone; title: string; text: string; again: string; onAgain: () => void; children?: ReactNode }

/** Takes the place of a form that is done, and with it the focus, which its button had. */
export function Outcome({ tone = 'good', title, text, again, onAgain, children }: Props): ReactNode {
  const start = useRef<HTMLDivElement>(null)
  useEffect(() => start.current?.focus(), [])
  return (
    <div className="flex animate-arrive flex-col gap-5">
      <div ref={start} tabIndex={-1} className="scroll-mt-28 outline-none">
        <Notice tone={tone} role="status" title={title}>
          {text}
        </Notice>
      </div>
      {children}
      <Button variant="secondary" onClick={onAgain}>
        {again}
      </Button>
    </div>
  )
}
