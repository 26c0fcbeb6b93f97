'use client'

import { type ComponentProps, type ReactNode, useId } from 'react'
import { FieldError } from '../../kit/field-error'
import { useFieldError } from './form-context'

type ChoiceProps = ComponentProps<'input'> & { label: string }

/** A radio button or checkbox as a whole row. The children explain it. */
export function Choice({ label, children, ...props }: ChoiceProps): ReactNode {
  return (
    <label className="flex cursor-pointer gap-3.5 px-4 py-3 has-checked:bg-accent-soft">
      <input type="radio" {...props} className="mt-0.5 size-5 shrink-0 accent-accent" />
      <span className="min-w-0 leading-snug">
        <span className="block font-semibold">{label}</span>
        {children && <span className="block text-[0.9375rem] text-muted">{children}</span>}
      </span>
    </label>
  )
}

export function Choices({ name, legend, children }: { name: string; legend: string; children: ReactNode }): ReactNode {
  const id = useId()
  const error = useFieldError(name)
  return (
    <fieldset aria-describedby={error && id} className="min-w-0 space-y-2">
      <legend className="font-semibold">{legend}</legend>
      <div className="panel divide-y divide-line overflow-hidden">{children}</div>
      {error && <FieldError id={id}>{error}</FieldError>}
    </fieldset>
  )
}
