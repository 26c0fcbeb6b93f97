import type { ReactNode } from 'react'
import type { Visitor } from '@/lib/accounts/sessions/session'
import { currentCatalogue } from '@/lib/ui/i18n/catalogue'
import { COUNTRIES } from '../../../relying-parties/application/check-application'
import { applicationRules } from '../../../relying-parties/application/read-application'
import { fingerprintOf, type PartyRecord } from '../../../relying-parties/party-record'
import { ApplicationForm } from './application-form'
import { emptyApplication, startUse } from './draft'

/** The form with what only the server knows. A browser's own names of countries could differ from the first paint. */
export async function ApplicationEditor({
  visitor,
  party,
}: {
  visitor: Visitor
  party?: PartyRecord
}): Promise<ReactNode> {
  const { locale, messages } = await currentCatalogue()
  const names = new Intl.DisplayNames(locale, { type: 'region' })
  const countries = COUNTRIES.map((value) => ({ value, label: names.of(value) ?? value })).sort((a, b) =>
    a.label.localeCompare(b.label, locale),
  )
  const initial =
    party?.application ?? emptyApplication(startUse('age_check', messages.developer.form.purposes.age_check, []))
  return (
    <ApplicationForm
      key={fingerprintOf(initial)}
      accountId={visitor.account.id}
      party={party?.id}
      initial={initial}
      rules={applicationRules()}
      countries={countries}
    />
  )
}
