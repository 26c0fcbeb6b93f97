'use client'

import { type ReactNode, useId, useRef } from 'react'
import { FieldError } from '@/lib/ui/kit/field-error'

type Props = {
  name: string
  label: string
  hint: string
  fileLabel: string
  rows: number
  multiple?: boolean
  error: string | undefined
}

/** Pasted text or files. Whichever came last is meant, so it empties the other. */
export function SourceField({ name, label, hint, fileLabel, rows, multiple, error }: Props): ReactNode {
  const id = useId()
  const area = useRef<HTMLTextAreaElement>(null)
  const picker = useRef<HTMLInputElement>(null)
  return (
    <div className="min-w-0 space-y-2">
      <label htmlFor={id} className="block font-semibold">
        {label}
      </label>
      <p id={`${id}-hint`} className="text-[0.9375rem] text-muted">
        {hint}
      </p>
      <textarea
        ref={area}
        id={id}
        name={name}
        rows={rows}
        spellCheck={false}
        autoCapitalize="none"
        autoComplete="off"
        aria-invalid={error ? true : undefined}
        aria-describedby={error ? `${id}-hint ${id}-error` : `${id}-hint`}
        onInput={() => picker.current && Object.assign(picker.current, { value: '' })}
        className="block w-full rounded-control border border-edge bg-surface px-4 py-3 font-mono text-sm break-all aria-invalid:border-bad"
      />
      <label className="flex flex-wrap items-center gap-x-3 gap-y-1 text-[0.9375rem]">
        {fileLabel}
        <input
          ref={picker}
          name={`${name}-files`}
          type="file"
          multiple={multiple}
          onChange={() => area.current && Object.assign(area.current, { value: '' })}
          className="max-w-full min-w-0 text-muted file:mr-3 file:min-h-11 file:rounded-control file:border file:border-edge/60 file:bg-surface file:px-4 file:font-semibold file:text-ink"
        />
      </label>
      {error && <FieldError id={`${id}-error`}>{error}</FieldError>}
    </div>
  )
}

/** The chosen files of the field with that name, or else its text as one. */
export function sourcesOf(within: HTMLElement | null, name: string): Blob[] {
  const files = [...(within?.querySelector<HTMLInputElement>(`[name="${name}-files"]`)?.files ?? [])]
  const text = within?.querySelector<HTMLTextAreaElement>(`[name="${name}"]`)?.value.trim()
  return files.length > 0 || !text ? files : [new Blob([text])]
}
