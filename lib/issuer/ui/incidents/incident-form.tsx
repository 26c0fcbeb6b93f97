'use client'

import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { Notice } from '@/lib/ui/kit/notice'
import type { Tools } from '@/lib/ui/portal/actions/use-action'
import { useHydrated } from '@/lib/ui/portal/browser/use-hydrated'
import { Choice, Choices } from '@/lib/ui/portal/forms/choices'
import { Field } from '@/lib/ui/portal/forms/field'
import { Form, type Values } from '@/lib/ui/portal/forms/form'
import { CaseField } from '../case-field'
import { Outcome } from '../outcome'

const CAUSES = ['identity_breach', 'key_compromise'] as const
const REST_OF_MINUTE = 59_999

type Count = { credentials: number }

/** The fields hold local time. What is no date becomes null, which the server refuses beside its field. */
const moment = (local = '', plus = 0): string | null => new Date(new Date(local).getTime() + plus).toJSON()

/** Only the very incident that was previewed can be acted on. */
export function IncidentForm({ identitySource }: { identitySource: string }): ReactNode {
  const t = useTranslations('credentials')
  const isHydrated = useHydrated()
  const [cause, setCause] = useState<(typeof CAUSES)[number]>('identity_breach')
  const [preview, setPreview] = useState<Count & { incident: string }>()
  const [revoked, setRevoked] = useState<Count>()
  const count = preview?.credentials ?? 0

  async function submit({ identity_source, from, until, case_reference }: Values, { act }: Tools): Promise<void> {
    const incident = {
      cause,
      identity_source: identity_source?.trim(),
      from: moment(from),
      until: moment(until, REST_OF_MINUTE),
    }
    if (count > 0 && preview?.incident === JSON.stringify(incident)) {
      setRevoked(await act<Count>('revoke-for-incident', { ...incident, case_reference }))
      return setPreview(undefined)
    }
    setPreview({ ...(await act<Count>('preview-incident', incident)), incident: JSON.stringify(incident) })
  }

  if (revoked) {
    return (
      <Outcome
        title={t('incidents.done', { count: revoked.credentials })}
        text={t('events.reachedSome')}
        again={t('incidents.another')}
        onAgain={() => setRevoked(undefined)}
      />
    )
  }
  return (
    <Form
      submit={count > 0 ? t('incidents.submit', { count }) : t('incidents.preview')}
      look={{ variant: count > 0 ? 'danger' : 'primary' }}
      onSubmit={submit}
    >
      <fieldset disabled={!isHydrated} onChange={() => setPreview(undefined)} className="min-w-0 space-y-5">
        <Choices name="cause" legend={t('incidents.cause')}>
          {CAUSES.map((name) => (
            <Choice
              key={name}
              name="cause"
              value={name}
              label={t(`incidents.causes.${name}`)}
              checked={name === cause}
              onChange={() => setCause(name)}
            >
              {t(`incidents.effects.${name}`)}
            </Choice>
          ))}
        </Choices>
        {cause === 'identity_breach' && (
          <Field name="identity_source" label={t('incidents.identitySource')} defaultValue={identitySource} />
        )}
        <div className="grid gap-x-4 gap-y-5 sm:grid-cols-2">
          <Field name="from" type="datetime-local" label={t('incidents.from')} />
          <Field name="until" type="datetime-local" label={t('incidents.until')} />
          <p className="col-span-full -mt-3 text-[0.9375rem] text-muted">{t('incidents.timeHint')}</p>
        </div>
      </fieldset>
      {preview && (
        <Notice role="alert" tone={count > 0 ? 'warn' : 'info'} title={t('incidents.wouldHit', { count })}>
          {t(count > 0 ? 'incidents.effect' : 'incidents.nothing')}
        </Notice>
      )}
      {count > 0 && <CaseField />}
    </Form>
  )
}
