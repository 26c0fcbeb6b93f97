import type { ReactNode } from 'react'
import { calendarDate } from '../i18n/calendar-date'
import { currentCatalogue, translator } from '../i18n/catalogue'
import { Fact } from '../kit/facts'
import type { PersonView } from './check-view'

function placeText([town, region, country = '']: string[], locale: string): string {
  const countryName = /^[A-Z]{2}$/.test(country) && new Intl.DisplayNames(locale, { type: 'region' }).of(country)
  return [town, region, countryName || country].filter(Boolean).join(', ')
}

export async function PersonFacts({ person }: { person: PersonView }): Promise<ReactNode> {
  const t = await translator('shop.check.facts')
  const unknownDate = await translator('common.unknownDate')
  const { locale } = await currentCatalogue()
  const born = calendarDate(person.birthDate, locale) ?? { text: person.birthDate }
  return (
    <>
      <Fact label={t('givenName')}>{person.givenName || t('none')}</Fact>
      <Fact label={t('familyName')}>{person.familyName || t('none')}</Fact>
      <Fact label={t('birthDate')}>{born.unknown ? unknownDate(born.unknown, { date: born.text }) : born.text}</Fact>
      {person.birthPlace && <Fact label={t('birthPlace')}>{placeText(person.birthPlace, locale) || t('none')}</Fact>}
    </>
  )
}
