import { type ReactNode, useId } from 'react'

export type Choice = { key: string | number; label: ReactNode; checked: boolean; onChange: (checked: boolean) => void }

type Props = { legend: string; type: 'radio' | 'checkbox'; choices: Choice[] }

export function ChoiceGroup({ legend, type, choices }: Props): ReactNode {
  const name = useId()
  return (
    <fieldset className="min-w-0">
      <legend className="eyebrow mb-2.5">{legend}</legend>
      <div className="panel divide-y divide-line overflow-hidden">
        {choices.map(({ key, label, checked, onChange }) => (
          <label key={key} className="flex cursor-pointer items-center gap-3.5 px-4 py-3 has-checked:bg-accent-soft/50">
            <input
              type={type}
              name={name}
              checked={checked}
              onChange={(event) => onChange(event.target.checked)}
              className="size-6 shrink-0 accent-accent"
            />
            <span className="min-w-0 flex-1">{label}</span>
          </label>
        ))}
      </div>
    </fieldset>
  )
}
