import { ChevronDown } from 'lucide-react'
import { type ComponentProps, type ReactNode, useId } from 'react'

type Props = ComponentProps<'select'> & { label: string; options: { value: string; label: string }[] }

export function SelectField({ label, options, ...props }: Props): ReactNode {
  const id = useId()
  return (
    <div className="space-y-2">
      <label htmlFor={id} className="block font-semibold">
        {label}
      </label>
      <div className="relative">
        <select
          {...props}
          id={id}
          className="block min-h-13 w-full appearance-none rounded-control border border-edge bg-surface pr-11 pl-4 text-[1.0625rem]"
        >
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
        <ChevronDown aria-hidden className="pointer-events-none absolute top-4 right-4 size-5 text-muted" />
      </div>
    </div>
  )
}
