'use client'

import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { SelectField } from '@/lib/ui/kit/select-field'
import type { Tools } from '@/lib/ui/portal/actions/use-action'
import { Choice, Choices } from '@/lib/ui/portal/forms/choices'
import { Form, type Values } from '@/lib/ui/portal/forms/form'
import type { CreatedOffer } from '../../offers/offer-request'
import type { SourceEvent } from '../../sources/apply-event'
import { CaseField } from '../case-field'
import { ClaimFields } from '../claims/claim-fields'
import { readClaims } from '../claims/read-claims'
import { Outcome } from '../outcome'
import { OfferDetails } from './offer-details'
import type { SourceChoice } from './source-choices'
import { SubjectField } from './subject-field'

const EVENTS: SourceEvent['event'][] = ['suspended', 'unsuspended', 'revoked', 'updated', 'deceased']
const REASONS: NonNullable<SourceEvent['reason']>[] = ['withdrawn', 'key_compromise', 'user_request', 'order']

type Result = { affected: number; offer?: CreatedOffer }

export function EventForm({ source }: { source: SourceChoice }): ReactNode {
  const t = useTranslations('credentials')
  const [chosen, setChosen] = useState('')
  const [event, setEvent] = useState<SourceEvent['event']>()
  const [replace, setReplace] = useState(false)
  const [result, setResult] = useState<Result>()
  const replacement = event === 'updated' ? source.offers.find(({ value }) => value === chosen) : undefined
  const claims = replace ? replacement?.claims : undefined

  async function submit(values: Values, { act }: Tools): Promise<void> {
    const report = {
      subject: values.subject?.trim(),
      credential_configuration_id: chosen || undefined,
      event,
      reason: values.reason,
      claims: claims && readClaims(claims, values),
    }
    setResult(
      await act<Result>('report-event', { source_id: source.id, case_reference: values.case_reference, report }),
    )
    setEvent(undefined)
  }

  if (result) {
    const { affected, offer } = result
    return (
      <Outcome
        tone={affected > 0 ? 'good' : 'warn'}
        title={t('events.reached', { count: affected })}
        text={t(affected > 0 ? 'events.reachedSome' : 'events.reachedNone')}
        again={t('events.another')}
        onAgain={() => setResult(undefined)}
      >
        {offer && (
          <>
            <p>
              <strong>{t('offers.ready')}.</strong> {t('offers.once')}
            </p>
            <OfferDetails offer={offer} />
          </>
        )}
      </Outcome>
    )
  }

  const isFinal = event === 'revoked' || event === 'updated' || event === 'deceased'
  return (
    <Form submit={t('events.submit')} look={{ variant: isFinal ? 'danger' : 'primary' }} onSubmit={submit}>
      <SelectField
        label={t('type')}
        options={[{ value: '', label: t('events.allTypes') }, ...source.eventTypes]}
        value={chosen}
        onChange={({ target }) => setChosen(target.value)}
      />
      <SubjectField />
      <Choices name="event" legend={t('events.event')}>
        {EVENTS.map((name) => (
          <Choice
            key={name}
            name="event"
            value={name}
            label={t(`events.names.${name}`)}
            onChange={() => setEvent(name)}
            required
          >
            {t(`events.effects.${name}`)}
          </Choice>
        ))}
      </Choices>
      {event === 'revoked' && (
        <SelectField
          name="reason"
          label={t('revoke.cause')}
          options={REASONS.map((value) => ({ value, label: t(`causes.${value}`) }))}
        />
      )}
      {replacement && (
        <div className="panel overflow-hidden">
          <Choice
            type="checkbox"
            label={t('events.replace')}
            checked={replace}
            onChange={({ target }) => setReplace(target.checked)}
          >
            {t('events.replaceText')}
          </Choice>
        </div>
      )}
      {claims && <ClaimFields key={chosen} claims={claims} />}
      <CaseField />
    </Form>
  )
}
