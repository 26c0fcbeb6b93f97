import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import type { Reference } from '../read-document'
import { Folded } from './member-list'

const LINK = 'block rounded-lg px-2.5 py-1.5 leading-snug hover:bg-accent-soft'

/** Beside the text on a desk, folded above it on a phone. */
export async function Contents({ groups }: Pick<Reference, 'groups'>): Promise<ReactNode> {
  const t = await translator('workbench.reference')
  const links = (
    <ul className="space-y-2 text-[0.9375rem]">
      {[
        { id: 'authentication', name: t('authentication'), calls: [] },
        { id: 'errors', name: t('errors'), calls: [] },
        ...groups,
      ].map(({ id, name, calls }) => (
        <li key={id}>
          <a href={`#${id}`} className={`${LINK} font-bold`}>
            {name}
          </a>
          <ul className="empty:hidden">
            {calls.map(({ operationId, summary }) => (
              <li key={operationId}>
                <a href={`#${operationId}`} className={`${LINK} text-muted`}>
                  {summary}
                </a>
              </li>
            ))}
          </ul>
        </li>
      ))}
    </ul>
  )
  return (
    <nav
      aria-label={t('contents')}
      className="lg:sticky lg:top-0 lg:-m-2.5 lg:max-h-dvh lg:overflow-y-auto lg:p-1 lg:py-3"
    >
      <div className="panel px-3 py-1.5 lg:hidden">
        <Folded summary={t('contents')}>{links}</Folded>
      </div>
      <div className="max-lg:hidden">{links}</div>
    </nav>
  )
}
