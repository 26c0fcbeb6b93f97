import { useTranslations } from 'next-intl'
import { type ReactNode, useId } from 'react'
import { Button } from '@/lib/ui/kit/button'
import { COMPACT } from '@/lib/ui/portal/forms/compact'
import { EXAMPLES } from '../../playground/examples'
import { printJson } from '../../print-value'
import type { Draft } from './use-draft'

export function JsonEditor({ draft }: { draft: Draft }): ReactNode {
  const t = useTranslations('workbench.playground.json')
  const id = useId()
  const error = 'syntaxError' in draft.outcome ? draft.outcome.syntaxError : undefined
  return (
    <div className="space-y-3">
      <label htmlFor={id} className="block font-semibold">
        {t('label')}
      </label>
      <textarea
        id={id}
        value={draft.json}
        onChange={(event) => draft.change({ edited: event.target.value })}
        rows={16}
        wrap="off"
        autoCapitalize="none"
        autoCorrect="off"
        spellCheck={false}
        aria-invalid={error ? true : undefined}
        aria-describedby={`${id}-error`}
        className="block w-full rounded-control border border-edge bg-surface p-4 font-mono leading-relaxed aria-invalid:border-bad sm:text-sm"
      />
      <p id={`${id}-error`} className="font-semibold text-bad wrap-anywhere empty:hidden">
        {error && t('invalid', { error })}
      </p>
      <fieldset className="flex min-w-0 flex-wrap gap-2">
        <legend className="mb-2 text-[0.9375rem] text-muted">{t('replace')}</legend>
        {(Object.keys(EXAMPLES) as (keyof typeof EXAMPLES)[]).map((name) => (
          <Button
            key={name}
            variant="secondary"
            className={COMPACT}
            onClick={() => draft.change({ edited: printJson(EXAMPLES[name]) })}
          >
            {t(`examples.${name}`)}
          </Button>
        ))}
        <Button variant="secondary" className={COMPACT} onClick={() => draft.change({ edited: undefined })}>
          {t(`from.${draft.source}`)}
        </Button>
      </fieldset>
    </div>
  )
}
