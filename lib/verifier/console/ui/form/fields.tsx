'use client'

import { useMessages } from 'next-intl'
import { type ComponentProps, type Context, createContext, type ReactNode, use, useId } from 'react'
import { FieldError } from '@/lib/ui/kit/field-error'
import { TextField } from '@/lib/ui/kit/text-field'
import type { Problem } from '../../../relying-parties/application/check-application'
import { filled } from './draft'

export const ProblemsContext: Context<Problem[]> = createContext<Problem[]>([])

/** The words for a field's first problem. In a list they name the line at fault. */
export function useProblem(field: string, lines: string[] = []): string | undefined {
  const texts: Record<string, string | undefined> = useMessages().developer.problems
  const problem = use(ProblemsContext).find((known) => `${known.field}.`.startsWith(`${field}.`))
  if (!problem) return undefined
  const line = problem.field === field ? undefined : filled(lines)[Number(problem.field.slice(field.length + 1))]
  return [line?.slice(0, 80), texts[problem.code]].filter(Boolean).join(': ')
}

const AS_TYPED = { autoComplete: 'off', autoCapitalize: 'none', autoCorrect: 'off', spellCheck: false }

type Common<T> = {
  field: string
  label: string
  hint?: string
  placeholder?: string
  value: T
  onChange(value: T): void
}

export function Line({
  field,
  onChange,
  ...props
}: Common<string> & Pick<ComponentProps<'input'>, 'inputMode'>): ReactNode {
  return (
    <TextField {...AS_TYPED} {...props} error={useProblem(field)} onChange={({ target }) => onChange(target.value)} />
  )
}

/** One value on each line. */
export function Lines({ field, label, hint, placeholder, value, onChange }: Common<string[]>): ReactNode {
  const id = useId()
  const error = useProblem(field, value)
  return (
    <div className="space-y-2 wrap-anywhere">
      <label htmlFor={id} className="block font-semibold">
        {label}
      </label>
      <p id={`${id}-hint`} className="text-[0.9375rem] text-muted">
        {hint}
      </p>
      <textarea
        {...AS_TYPED}
        id={id}
        rows={Math.min(Math.max(value.length, 2), 8)}
        placeholder={placeholder}
        value={value.join('\n')}
        onChange={({ target }) => onChange(target.value.split('\n'))}
        aria-invalid={error ? true : undefined}
        aria-describedby={error ? `${id}-hint ${id}-error` : `${id}-hint`}
        className="block w-full rounded-control border border-edge bg-surface px-4 py-3 text-[1.0625rem] placeholder:text-muted aria-invalid:border-bad"
      />
      {error && <FieldError id={`${id}-error`}>{error}</FieldError>}
    </div>
  )
}

/** A part of the form, with what it is for beside it. */
export function Part({ title, text, children }: { title: string; text: string; children: ReactNode }): ReactNode {
  const id = useId()
  return (
    <section aria-labelledby={id} className="grid gap-x-10 gap-y-4 lg:grid-cols-[1fr_2fr]">
      <div className="space-y-1.5">
        <h2 id={id} className="text-xl leading-tight font-bold">
          {title}
        </h2>
        <p className="text-muted">{text}</p>
      </div>
      <div className="min-w-0 space-y-4">{children}</div>
    </section>
  )
}

export function Panel({ children }: { children: ReactNode }): ReactNode {
  return <div className="panel space-y-5 p-5 md:p-6">{children}</div>
}
