import type { ReactNode } from 'react'
import { calendarDate } from '../i18n/calendar-date'
import { currentCatalogue, translator } from '../i18n/catalogue'
import { Fact, Facts } from '../kit/facts'
import { attributeText } from './attribute-text'
import type { CardKind } from './erasure-view'

const LABELLED = [
  'given_name',
  'family_name',
  'birth_family_name',
  'birthdate',
  'birth_date',
  'place_of_birth',
  'street_address',
  'postal_code',
  'locality',
  'member_name',
  'member_number',
  'document_number',
] as const

type Props = { shown: CardKind | 'pseudonym'; attributes: Record<string, unknown> }

export async function IdentifiedAs({ shown, attributes }: Props): Promise<ReactNode> {
  const t = await translator('erasure.facts')
  const { locale } = await currentCatalogue()
  function labelOf(name: string): string {
    const known = LABELLED.find((labelled) => labelled === name)
    return known ? t(known) : name.replace(/[._]+/g, ' ').replace(/^./, (first) => first.toUpperCase())
  }
  const facts = Object.entries(attributes).map(([name, value]) => {
    const text = attributeText(value)
    return { name, text: (name.includes('date') && calendarDate(text, locale)?.text) || text }
  })
  return (
    <Facts>
      <Fact label={t('shown')}>{t(shown)}</Fact>
      {facts
        .filter(({ text }) => text)
        .map(({ name, text }) => (
          <Fact key={name} label={labelOf(name)}>
            <bdi className="wrap-anywhere">{text}</bdi>
          </Fact>
        ))}
    </Facts>
  )
}
