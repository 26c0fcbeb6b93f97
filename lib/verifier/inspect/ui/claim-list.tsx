import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { type Claims, isJsonObject } from '@/lib/formats/credential'
import { visible } from '../../workbench/print-value'

/** A portrait would fill the page. */
const MAX_VALUE_LENGTH = 400

/** Values are written as JSON, so that the text "18" can be told from the number. */
export function ClaimList({ claims }: { claims: Claims }): ReactNode {
  const t = useTranslations('inspect.report')
  return (
    <dl className="divide-y divide-line border-t border-line text-[0.9375rem] wrap-anywhere">
      {Object.entries(claims).map(([name, value]) => {
        const text = visible(JSON.stringify(value))
        const isGroup = isJsonObject(value) && Object.keys(value).length > 0
        return (
          <div key={name} className={isGroup ? 'pt-2' : 'grid grid-cols-2 gap-4 py-2'}>
            <dt className={isGroup ? 'pb-2 font-semibold' : 'text-muted'}>
              <bdi>{visible(name)}</bdi>
            </dt>
            <dd className={isGroup ? 'pl-3' : 'self-center font-mono text-sm'}>
              {isGroup && <ClaimList claims={value} />}
              {!isGroup && <bdi>{text.length > MAX_VALUE_LENGTH ? t('cut', { start: text.slice(0, 40) }) : text}</bdi>}
            </dd>
          </div>
        )
      })}
    </dl>
  )
}
