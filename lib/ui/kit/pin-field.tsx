'use client'

import { type ReactNode, useId, useState } from 'react'
import { FieldError } from './field-error'

type Props = {
  label: string
  /** Has to say that the last digit sends the PIN. */
  hint: string
  error?: string
  length: number
  onComplete: (pin: string) => void
}

/** One real field, drawn as a row of tiles. It empties itself as it hands the PIN over. */
export function PinField({ label, hint, error, length, onComplete }: Props): ReactNode {
  const id = useId()
  const [digits, setDigits] = useState('')

  function change(text: string): void {
    const next = text.replace(/\D/g, '').slice(0, length)
    setDigits(next.length < length ? next : '')
    if (next.length === length) onComplete(next)
  }

  return (
    <div className="space-y-3">
      <label htmlFor={id} className="block font-semibold">
        {label}
      </label>
      <div className="group relative max-w-sm">
        <input
          id={id}
          data-autofocus
          type="password"
          inputMode="numeric"
          autoComplete="off"
          data-1p-ignore
          data-lpignore="true"
          value={digits}
          onChange={(event) => change(event.target.value)}
          aria-invalid={error ? true : undefined}
          aria-describedby={error ? `${id}-error ${id}-hint` : `${id}-hint`}
          className="absolute inset-0 z-10 size-full text-base opacity-0"
        />
        <div aria-hidden className="flex gap-2">
          {Array.from({ length }, (_, index) => index).map((place) => (
            <span
              key={place}
              data-next={place === digits.length || undefined}
              className={`grid aspect-[6/7] flex-1 place-items-center rounded-xl border bg-surface outline-accent group-focus-within:data-next:outline-3 ${error && !digits ? 'border-bad' : 'border-edge'}`}
            >
              {place < digits.length && <span className="size-3.5 rotate-12 rounded-[3px] border-7 border-accent" />}
            </span>
          ))}
        </div>
      </div>
      {error && !digits && <FieldError id={`${id}-error`}>{error}</FieldError>}
      <p id={`${id}-hint`} className="text-[0.9375rem] text-muted">
        {hint}
      </p>
    </div>
  )
}
