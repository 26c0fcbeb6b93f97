import { ChevronRight, ChevronsLeft } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '../../i18n/catalogue'
import { ButtonLink } from '../../kit/button'
import { withQuery } from '../paths'

type Props = { path: string; query?: Record<string, string | undefined>; after?: string; next?: string }

/** Pages follow a cursor, so the way back is the browser's own. */
export async function Pager({ path, query, after, next }: Props): Promise<ReactNode> {
  if (!after && !next) return null
  const t = await translator('staff.paging')
  return (
    <nav aria-label={t('label')} className="flex flex-wrap gap-3">
      {after && (
        <ButtonLink variant="secondary" href={withQuery(path, { ...query })}>
          <ChevronsLeft aria-hidden />
          {t('first')}
        </ButtonLink>
      )}
      {next && (
        <ButtonLink variant="secondary" href={withQuery(path, { ...query, after: next })} className="ml-auto">
          {t('next')}
          <ChevronRight aria-hidden />
        </ButtonLink>
      )}
    </nav>
  )
}
