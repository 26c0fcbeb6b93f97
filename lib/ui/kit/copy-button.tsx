'use client'

import { Check, Copy } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Button } from './button'
import { TextField } from './text-field'

type Props = { text: string; labels: { copy: string; copied: string; byHand: string } }

export function CopyButton({ text, labels }: Props): ReactNode {
  const [state, setState] = useState<'idle' | 'copied' | 'refused'>('idle')

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text)
      setState('copied')
    } catch {
      setState('refused')
    }
  }

  if (state === 'refused') {
    return (
      <TextField label={labels.byHand} value={text} readOnly autoFocus onFocus={(event) => event.target.select()} />
    )
  }
  return (
    <Button variant="secondary" onClick={copy}>
      {state === 'copied' ? <Check aria-hidden /> : <Copy aria-hidden />}
      <span aria-live="polite">{state === 'copied' ? labels.copied : labels.copy}</span>
    </Button>
  )
}
