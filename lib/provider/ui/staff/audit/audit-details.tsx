import type { ReactNode } from 'react'
import type { AuditEntry } from '@/lib/accounts/staff/audit-log'
import { currentCatalogue } from '@/lib/ui/i18n/catalogue'
import { Time } from '@/lib/ui/portal/content/time'

const MOMENTS = ['from', 'until']

type Words = Record<string, string | undefined>

/** Entries are never rewritten, so a name or value that the catalogue does not know is shown as it was stored. */
export async function AuditDetails({ details }: Pick<AuditEntry, 'details'>): Promise<ReactNode> {
  const { staff, credentials } = (await currentCatalogue()).messages
  const names: Words = { ...staff.conditions, ...staff.audit.names, ...credentials.auditNames }
  const values: Record<string, Words> = {
    reason: staff.reasons,
    role: staff.roles,
    unlockMethod: staff.unlockMethods,
    event: credentials.events.names,
    cause: credentials.causes,
    change: { ...credentials.causes, ...credentials.changes },
  }
  // The database keeps no order, and would put other details between From and Until.
  const order = Object.keys(names)
  const given = Object.entries(details)
    .filter(([, value]) => value !== null)
    .sort(([a], [b]) => order.indexOf(a) - order.indexOf(b))
  if (given.length === 0) return null
  return (
    <dl className="text-sm">
      {given.map(([name, value]) => (
        <div key={name}>
          <dt className="mr-1.5 inline text-muted">{names[name] ?? name}</dt>
          <dd className="inline wrap-anywhere">
            {MOMENTS.includes(name) ? <Time at={new Date(String(value))} /> : (values[name]?.[String(value)] ?? value)}
          </dd>
        </div>
      ))}
    </dl>
  )
}
