import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Badge } from '@/lib/ui/kit/badge'
import {
  APPLICATION_FIELDS,
  type Application,
  type AppliedUse,
  changedFields,
} from '../../relying-parties/application/application'
import { tickedIn } from '../../relying-parties/application/registered-use'

function Use({ use }: { use: AppliedUse }): ReactNode {
  const credentials = [
    ...tickedIn(use).map(({ entry, claims }) => ({
      type: entry.label,
      claims: entry.claims.filter(({ name }) => claims.includes(name)).map(({ label }) => label),
    })),
    ...use.custom.map(({ format, type, claims }) => ({ type: `${type} (${format})`, claims })),
  ].map(({ type, claims }) => `${type}: ${claims.join(', ')}`)
  return (
    <div>
      <bdi className="font-semibold">{use.purpose}</bdi> <code className="font-mono text-sm text-muted">{use.id}</code>
      <Values values={credentials} />
    </div>
  )
}

const Values = ({ values }: { values: string[] }): ReactNode =>
  [...new Set(values)].filter(Boolean).map((value) => (
    <p key={value}>
      <bdi>{value}</bdi>
    </p>
  ))

function Value({ of, field, none }: { of: Application; field: keyof Application; none: string }): ReactNode {
  if (field === 'intendedUses') {
    return (
      <div className="space-y-2.5">
        {of.intendedUses.map((use) => (
          <Use key={use.id} use={use} />
        ))}
      </div>
    )
  }
  const { name, country, ...contacts } = of.supervisoryAuthority
  const values =
    field === 'supervisoryAuthority' ? [`${name} (${country})`, ...Object.values(contacts)] : [of[field]].flat()
  return <Values values={values.length > 0 ? values : [none]} />
}

type Props = { application: Application; before?: Application | null; onlyChanges?: boolean }

/** An application as text, with no link to follow. What differs from `before` is marked, and shown both ways. */
export async function ApplicationFacts({ application, before, onlyChanges = false }: Props): Promise<ReactNode> {
  const t = await translator('developer')
  const changed = before ? changedFields(before, application) : []
  const none = t('facts.none')
  return (
    <dl className="divide-y divide-line border-t border-line">
      {(onlyChanges ? changed : APPLICATION_FIELDS).map((field) => (
        <div key={field} className="grid gap-x-6 gap-y-1 py-3 last:pb-0 sm:grid-cols-[11rem_1fr]">
          <dt className="text-[0.9375rem] text-muted">
            {t(`fields.${field}`)}{' '}
            {!onlyChanges && changed.includes(field) && <Badge tone="warn">{t('facts.changed')}</Badge>}
          </dt>
          <dd className="min-w-0 space-y-2 wrap-anywhere">
            <div>
              <Value of={application} field={field} none={none} />
            </div>
            {before && changed.includes(field) && (
              <div className="rounded-lg bg-sunken px-3 py-2 text-[0.9375rem] text-muted">
                <p className="eyebrow">{t('facts.before')}</p>
                <Value of={before} field={field} none={none} />
              </div>
            )}
          </dd>
        </div>
      ))}
    </dl>
  )
}
