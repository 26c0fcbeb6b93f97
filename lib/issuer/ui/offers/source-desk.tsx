'use client'

import { Megaphone, Send } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { Notice } from '@/lib/ui/kit/notice'
import { SelectField } from '@/lib/ui/kit/select-field'
import { useHydrated } from '@/lib/ui/portal/browser/use-hydrated'
import { Card } from '@/lib/ui/portal/content/card'
import { EventForm } from './event-form'
import { OfferForm } from './offer-form'
import type { SourceChoice } from './source-choices'

const ADD_SOURCE = 'tessera source add --name "City library"'

export function SourceDesk({ sources }: { sources: SourceChoice[] }): ReactNode {
  const t = useTranslations('credentials')
  const isHydrated = useHydrated()
  const [chosen, setChosen] = useState<string>()
  const source = sources.find(({ id }) => id === chosen) ?? sources[0]

  if (!source) {
    return (
      <Notice title={t('offers.noSource')}>
        <p>{t('offers.noSourceText')}</p>
        <code className="block w-fit rounded-lg bg-surface px-3 py-2 font-mono text-sm">{ADD_SOURCE}</code>
      </Notice>
    )
  }
  return (
    // A choice made before the script runs would be shown but not acted on.
    <fieldset disabled={!isHydrated} className="min-w-0 space-y-6">
      <div className="max-w-md">
        <SelectField
          label={t('offers.actingFor')}
          options={sources.map(({ id, name }) => ({ value: id, label: name }))}
          value={source.id}
          onChange={({ target }) => setChosen(target.value)}
        />
      </div>
      <div key={source.id} className="grid items-start gap-4 lg:grid-cols-2">
        <Card icon={Send} title={t('offers.make')} text={t('offers.makeText')}>
          <OfferForm source={source} />
        </Card>
        <Card icon={Megaphone} title={t('events.title')} text={t('events.text')}>
          <EventForm source={source} />
        </Card>
      </div>
    </fieldset>
  )
}
