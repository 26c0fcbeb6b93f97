import { type ReactNode, useId } from 'react'

type Props<T> = {
  legend: string
  options: { value: T; label: string }[]
  value: T
  onChange(value: T): void
}

/** Radio buttons that look like tabs. */
export function Switch<T extends string>({ legend, options, value, onChange }: Props<T>): ReactNode {
  const name = useId()
  return (
    <fieldset className="flex min-w-0 gap-1 rounded-control bg-sunken p-1">
      <legend className="sr-only">{legend}</legend>
      {options.map((option) => (
        <label
          key={option.value}
          className="relative flex min-h-10 flex-auto items-center justify-center rounded-[0.625rem] border border-transparent px-2 text-center font-semibold text-muted outline-accent has-checked:border-edge has-checked:bg-surface has-checked:text-ink has-focus-visible:outline-3"
        >
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            onChange={() => onChange(option.value)}
            className="absolute inset-0 size-full cursor-pointer opacity-0"
          />
          {option.label}
        </label>
      ))}
    </fieldset>
  )
}
