import { type ComponentProps, type ReactNode, useId } from 'react'
import { FieldError } from './field-error'

type Props = ComponentProps<'input'> & { label: string; hint?: string; error?: string }

export function TextField({ label, hint, error, className = '', ...props }: Props): ReactNode {
  const id = useId()
  return (
    <div className="space-y-2">
      <label htmlFor={id} className="block font-semibold">
        {label}
      </label>
      {hint && (
        <p id={`${id}-hint`} className="text-[0.9375rem] text-muted">
          {hint}
        </p>
      )}
      <input
        {...props}
        id={id}
        aria-invalid={error ? true : undefined}
        aria-describedby={[hint && `${id}-hint`, error && `${id}-error`].filter(Boolean).join(' ') || undefined}
        className={`block min-h-13 w-full rounded-control border border-edge bg-surface px-4 text-[1.0625rem] placeholder:text-muted aria-invalid:border-bad ${className}`}
      />
      {error && <FieldError id={`${id}-error`}>{error}</FieldError>}
    </div>
  )
}
