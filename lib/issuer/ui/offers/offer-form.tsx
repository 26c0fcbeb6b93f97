'use client'

import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { Notice } from '@/lib/ui/kit/notice'
import { SelectField } from '@/lib/ui/kit/select-field'
import type { Tools } from '@/lib/ui/portal/actions/use-action'
import { Choice, Choices } from '@/lib/ui/portal/forms/choices'
import { Form, type Values } from '@/lib/ui/portal/forms/form'
import type { CreatedOffer } from '../../offers/offer-request'
import { CaseField } from '../case-field'
import { ClaimFields } from '../claims/claim-fields'
import { readClaims } from '../claims/read-claims'
import { Outcome } from '../outcome'
import { OfferDetails } from './offer-details'
import type { SourceChoice } from './source-choices'
import { SubjectField } from './subject-field'

export function OfferForm({ source }: { source: SourceChoice }): ReactNode {
  const t = useTranslations('credentials')
  const [chosen, setChosen] = useState<string>()
  const [deferred, setDeferred] = useState(false)
  const [offer, setOffer] = useState<CreatedOffer>()
  const choice = source.offers.find(({ value }) => value === chosen) ?? source.offers[0]

  if (offer) {
    return (
      <Outcome
        title={t('offers.ready')}
        text={t('offers.once')}
        again={t('offers.another')}
        onAgain={() => setOffer(undefined)}
      >
        <OfferDetails offer={offer} />
      </Outcome>
    )
  }
  if (!choice) return <Notice>{t('offers.noTypes')}</Notice>

  // The holder's digital ID is compared with these before the wallet begins to wait.
  const claims = deferred ? choice.claims.filter(({ matches_pid }) => matches_pid) : choice.claims

  const submit = async (values: Values, { act }: Tools): Promise<void> => {
    const request = {
      credential_configuration_id: choice.value,
      subject: values.subject?.trim(),
      claims: readClaims(claims, values),
      tx_code: 'tx_code' in values,
      deferred,
      // It makes for a QR code that is easier to scan.
      by_reference: true,
    }
    const { case_reference } = values
    setOffer(await act<CreatedOffer>('make-offer', { source_id: source.id, case_reference, offer: request }))
  }

  return (
    <Form submit={t('offers.submit')} onSubmit={submit}>
      <SelectField
        label={t('type')}
        options={source.offers}
        value={choice.value}
        onChange={({ target }) => setChosen(target.value)}
      />
      <SubjectField />
      <Choices name="options" legend={t('offers.options')}>
        {!choice.needsPid && (
          <Choice type="checkbox" name="tx_code" label={t('offers.txCode')} defaultChecked>
            {t('offers.txCodeText')}
          </Choice>
        )}
        <Choice
          type="checkbox"
          label={t('offers.deferred')}
          checked={deferred}
          onChange={({ target }) => setDeferred(target.checked)}
        >
          {t('offers.deferredText')}
        </Choice>
      </Choices>
      {choice.needsPid && <Notice>{t('offers.needsPid')}</Notice>}
      <ClaimFields key={choice.value} claims={claims} />
      <CaseField />
    </Form>
  )
}
