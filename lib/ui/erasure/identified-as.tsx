import type { ReactNode } from 'react'
import { calendarDate } from '../i18n/calendar-date'
import { currentCatalogue, translator } from '../i18n/catalogue'
import { Fact, Facts } from '../kit/facts'

const SHOWN = ['given_name', 'family_name', 'birthdate', 'place_of_birth'] as const

const asText = (value: unknown): string =>
  typeof value === 'object' && value !== null ? Object.values(value).map(asText).join(', ') : String(value ?? '')

export async function IdentifiedAs({
  attributes,
}: {
  attributes: Record<string, unknown> | undefined
}): Promise<ReactNode> {
  const t = await translator('erasure.facts')
  const born = calendarDate(asText(attributes?.birthdate), (await currentCatalogue()).locale)
  const textOf = (name: string): string => (name === 'birthdate' && born?.text) || asText(attributes?.[name])
  return (
    <Facts>
      <Fact label={t('shown')}>{t(attributes ? 'id' : 'pseudonym')}</Fact>
      {SHOWN.filter(textOf).map((name) => (
        <Fact key={name} label={t(name)}>
          <bdi>{textOf(name)}</bdi>
        </Fact>
      ))}
    </Facts>
  )
}
