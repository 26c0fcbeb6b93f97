'use client'

import { ChevronRight } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { CatalogueEntry } from '@/lib/protocol/credential-catalogue'

type Props = { entry: CatalogueEntry; ticked: string[]; onChange(ticked: string[]): void }

/** One credential's claims, folded away behind a line that says which are ticked. */
export function ClaimTicks({ entry, ticked, onChange }: Props): ReactNode {
  const t = useTranslations('developer.form.uses')
  const chosen = entry.claims.filter(({ name }) => ticked.includes(name)).map(({ label }) => label)
  return (
    <details className="group">
      <summary className="flex min-h-12 list-none items-center gap-2.5 px-4 py-2 -outline-offset-3 [&::-webkit-details-marker]:hidden">
        <ChevronRight aria-hidden className="size-4 shrink-0 text-muted transition group-open:rotate-90" />
        <span className="shrink-0 font-semibold">{entry.label}</span>
        <span
          className={`ml-auto text-right text-[0.9375rem] ${chosen.length > 0 ? 'font-semibold text-accent' : 'text-muted'}`}
        >
          {chosen.join(', ') || t('nothing')}
        </span>
      </summary>
      <fieldset aria-label={entry.label} className="grid gap-1 px-2 pb-3 sm:grid-cols-2 xl:grid-cols-3">
        {entry.claims.map(({ name, label }) => (
          <label
            key={name}
            className="flex min-h-10 cursor-pointer items-center gap-3 rounded-lg px-2.5 has-checked:bg-accent-soft"
          >
            <input
              type="checkbox"
              checked={ticked.includes(name)}
              onChange={({ target }) =>
                onChange(target.checked ? [...ticked, name] : ticked.filter((other) => other !== name))
              }
              className="size-5 shrink-0 accent-accent"
            />
            {label}
          </label>
        ))}
      </fieldset>
    </details>
  )
}
