import { Check } from 'lucide-react'
import type { ReactNode } from 'react'
import { Spinner } from './spinner'
import { TONES } from './tone'

export function ProgressSteps({ steps, current }: { steps: string[]; current: number }): ReactNode {
  return (
    <>
      <ol className="panel space-y-4 p-5">
        {steps.map((step, index) => (
          <li
            key={step}
            aria-current={index === current ? 'step' : undefined}
            className={`flex items-center gap-3.5 ${index === current ? 'font-semibold' : 'text-muted'}`}
          >
            <span
              aria-hidden
              className={`grid size-8 shrink-0 place-items-center rounded-lg text-sm font-bold ${TONES[index < current ? 'good' : index === current ? 'info' : 'plain']}`}
            >
              {index < current ? <Check className="size-4.5" /> : index === current ? <Spinner /> : index + 1}
            </span>
            {step}
          </li>
        ))}
      </ol>
      <p role="status" className="sr-only">
        {steps[current]}
      </p>
    </>
  )
}
