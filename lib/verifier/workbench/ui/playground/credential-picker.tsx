import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { CatalogueClaim, CatalogueEntry } from '@/lib/protocol/credential-catalogue'
import { isRegistered, type Use } from '../../playground/choices'
import { formatsOf, type Ticks, tickedQuery } from '../../playground/ticked-query'
import { Tick } from './tick'

const FORMAT_NAMES = { 'dc+sd-jwt': 'SD-JWT VC', mso_mdoc: 'mdoc' }

const toggled = <T,>(list: T[], item: T): T[] =>
  list.includes(item) ? list.filter((other) => other !== item) : [...list, item]

type Props = { entry: CatalogueEntry; ticks: Ticks | undefined; uses: Use[]; onChange(ticks: Ticks | undefined): void }

export function CredentialPicker({ entry, ticks, uses, onChange }: Props): ReactNode {
  const t = useTranslations('workbench.playground')
  const isBeyond = (formats: Ticks['formats'], claims: string[]): boolean =>
    !isRegistered(tickedQuery([{ entry, formats, claims, optional: [] }]), uses)
  const formats = formatsOf(entry)
  const registered = formats.filter((format) => !isBeyond([format], []))
  const fresh = { entry, formats: registered.length > 0 ? registered : formats, claims: [], optional: [] }
  const rank = ({ name }: CatalogueClaim): number => Number(isBeyond(fresh.formats, [name]))
  const registeredFirst = entry.claims.toSorted((a, b) => rank(a) - rank(b))
  return (
    <fieldset aria-label={entry.label} className="panel min-w-0 overflow-hidden">
      <Tick
        checked={Boolean(ticks)}
        onChange={() => onChange(ticks ? undefined : fresh)}
        isBeyond={registered.length === 0}
        className="px-4 py-1.5 font-bold has-checked:bg-accent-soft"
      >
        <bdi>{entry.label}</bdi>
      </Tick>
      {ticks && formats.length > 1 && (
        <fieldset
          aria-label={t('formats')}
          className="flex flex-wrap items-center gap-x-5 border-t border-line px-4 py-1"
        >
          <span className="text-[0.9375rem] text-muted">{t('formats')}</span>
          {formats.map((format) => (
            <Tick
              key={format}
              checked={ticks.formats.includes(format)}
              disabled={ticks.formats.length === 1 && ticks.formats.includes(format)}
              onChange={() => onChange({ ...ticks, formats: toggled(ticks.formats, format) })}
              isBeyond={registered.length > 0 && !registered.includes(format)}
            >
              {FORMAT_NAMES[format]}
            </Tick>
          ))}
        </fieldset>
      )}
      {ticks && (
        <ul className="border-t border-line px-4 py-1.5 empty:hidden">
          {registeredFirst.map(({ name, label }) => (
            <li key={name} className="flex items-center justify-between gap-3">
              <Tick
                checked={ticks.claims.includes(name)}
                onChange={() => onChange({ ...ticks, claims: toggled(ticks.claims, name) })}
                isBeyond={registered.length > 0 && isBeyond(ticks.formats, [name])}
                className="flex-1"
              >
                <bdi>{label}</bdi>
              </Tick>
              {ticks.claims.includes(name) && (
                <Tick
                  checked={ticks.optional.includes(name)}
                  onChange={() => onChange({ ...ticks, optional: toggled(ticks.optional, name) })}
                  aria-label={t('optionalClaim', { claim: label })}
                  className="shrink-0 gap-2! text-[0.9375rem] text-muted"
                >
                  {t('optional')}
                </Tick>
              )}
            </li>
          ))}
        </ul>
      )}
    </fieldset>
  )
}
