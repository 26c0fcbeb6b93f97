'use client'

import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { Application } from '../../../relying-parties/application/application'
import { withAddresses } from './draft'
import { Line, Lines, Panel, Part } from './fields'

type Field = Exclude<keyof Application, 'supervisoryAuthority' | 'intendedUses'>

export type PartProps = { draft: Application; onChange(next: Application): void }

export function ServiceParts({ draft, onChange }: PartProps): ReactNode {
  const t = useTranslations('developer')
  const words = (field: Field) => ({ label: t(`fields.${field}`), hint: t(`form.hints.${field}`) })
  const bind = <Name extends Field>(field: Name) => ({
    field,
    ...words(field),
    value: draft[field],
    onChange: (value: Application[Name]) => onChange({ ...draft, [field]: value }),
  })
  return (
    <>
      <Part title={t('form.who')} text={t('form.whoText')}>
        <Panel>
          <Line {...bind('legalName')} />
          <Line {...bind('name')} />
          <Line {...bind('privacyPolicy')} inputMode="url" />
          <Lines {...bind('supportUris')} />
        </Panel>
      </Part>
      <Part title={t('form.where')} text={t('form.whereText')}>
        <Panel>
          <Line {...bind('url')} inputMode="url" onChange={(url) => onChange(withAddresses(draft, { url }))} />
          <Lines
            {...bind('redirectUris')}
            onChange={(redirectUris) => onChange(withAddresses(draft, { redirectUris }))}
          />
          <Lines {...bind('domains')} />
        </Panel>
      </Part>
    </>
  )
}
