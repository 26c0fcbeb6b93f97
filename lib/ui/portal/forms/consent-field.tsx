'use client'

import { type ReactNode, useId } from 'react'
import { FieldError } from '../../kit/field-error'
import { useFieldError } from './form-context'

export function ConsentField({ text, label }: { text: string; label: string }): ReactNode {
  const id = useId()
  const error = useFieldError('consent')
  return (
    <div className="space-y-2">
      <div className="panel divide-y divide-line overflow-hidden">
        <p id={`${id}-text`} className="px-4 py-3 text-[0.9375rem] leading-snug text-muted">
          {text}
        </p>
        <label className="flex cursor-pointer gap-3.5 px-4 py-3 font-semibold has-checked:bg-accent-soft">
          <input
            type="checkbox"
            name="consent"
            required
            aria-invalid={error ? true : undefined}
            aria-describedby={error ? `${id}-text ${id}-error` : `${id}-text`}
            className="mt-0.5 size-5 shrink-0 accent-accent"
          />
          {label}
        </label>
      </div>
      {error && <FieldError id={`${id}-error`}>{error}</FieldError>}
    </div>
  )
}
