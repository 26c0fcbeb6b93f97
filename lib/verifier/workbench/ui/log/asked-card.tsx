import { ListChecks } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { InlineCode } from '@/lib/ui/portal/code/inline-code'
import { Card } from '@/lib/ui/portal/content/card'
import { Detail, Details } from '@/lib/ui/portal/content/details'
import type { Asked } from '../../../requests/asked'
import { pathText } from '../../path-text'
import { visible } from '../../print-value'

export async function AskedCard({ asked }: { asked: Asked }): Promise<ReactNode> {
  const t = await translator('workbench.request')
  const { preset, profile, pseudonym, intendedUse, sameDevice, credentials, transactionTypes } = asked
  return (
    <Card icon={ListChecks} title={t('asked')}>
      <Details>
        {preset && <Detail label={t('preset')}>{preset}</Detail>}
        {profile && <Detail label={t('profile')}>{profile}</Detail>}
        {pseudonym && <Detail label={t('pseudonym.label')}>{t(`pseudonym.${pseudonym}`)}</Detail>}
        {intendedUse && <Detail label={t('use')}>{intendedUse}</Detail>}
        {sameDevice !== undefined && <Detail label={t('wayBack')}>{t(sameDevice ? 'redirect' : 'noRedirect')}</Detail>}
        {transactionTypes && (
          <Detail label={t('transactions')} code>
            {visible(transactionTypes.join(', '))}
          </Detail>
        )}
      </Details>
      {credentials.length === 0 && !preset && !pseudonym && <p className="text-muted">{t('unread')}</p>}
      {credentials.map(({ id, format, types, claims }) => (
        <div key={id} className="space-y-2 border-t border-line pt-3">
          <h3 className="font-semibold wrap-anywhere">
            {id} <bdi className="block text-sm font-normal text-muted">{visible([format, ...types].join(' · '))}</bdi>
          </h3>
          {claims.length === 0 && <p className="text-[0.9375rem] text-muted">{t('noClaims')}</p>}
          <ul className="flex flex-wrap gap-2 empty:hidden">
            {[...new Set(claims.map(pathText))].map((name) => (
              <li key={name} className="min-w-0">
                <InlineCode>{visible(name)}</InlineCode>
              </li>
            ))}
          </ul>
        </div>
      ))}
    </Card>
  )
}
