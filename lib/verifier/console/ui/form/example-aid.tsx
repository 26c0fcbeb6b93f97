'use client'

import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { DemoAid } from '@/lib/ui/portal/content/demo-aid'
import { ScriptButton } from '@/lib/ui/portal/forms/script-button'
import { filled, withAddresses } from './draft'
import type { PartProps } from './service-parts'

const SITE = 'http://localhost:4000'

/** Fills in only what is still empty. */
export function ExampleAid({ draft, onChange }: PartProps): ReactNode {
  const t = useTranslations('developer.form.example')
  const orElse = (lines: string[], example: string) => (filled(lines).length > 0 ? lines : [example])

  function fill(): void {
    const url = draft.url || SITE
    const site = url.replace(/\/$/, '')
    const authority = draft.supervisoryAuthority
    onChange({
      ...withAddresses(draft, { url, redirectUris: orElse(draft.redirectUris, `${site}/return`) }),
      legalName: draft.legalName || t('legalName'),
      name: draft.name || t('name'),
      privacyPolicy: draft.privacyPolicy || `${site}/privacy`,
      supportUris: orElse(draft.supportUris, 'help@example.org'),
      supervisoryAuthority: {
        ...authority,
        name: authority.name || t('authority'),
        country: authority.country || 'DE',
        uri: authority.uri || 'https://authority.example',
      },
    })
  }

  return (
    <DemoAid title={t('title')} text={t('text', { site: SITE })}>
      <ScriptButton variant="secondary" compact label={t('fill')} onClick={fill} />
    </DemoAid>
  )
}
