import { useLocale, useTranslations } from 'next-intl'
import { Fragment, type ReactNode } from 'react'
import type { Json } from '@/lib/formats/credential'
import { calendarDate } from '../../i18n/calendar-date'
import { binaryValue } from './binary-value'
import { claimLabel } from './claim-path'

const COUNTRY_CLAIM = /(^|_)(country|nationality|nationalities)$/
const PLACE_CLAIM = /^(place_of_birth|birth_place)$/
const PLACE_PARTS = ['locality', 'region', 'country']
const PICTURE = /^data:image\/(jpeg|png);base64,[\w+/=]+$/
const SEXES = ['0', '1', '2', '3', '4', '5', '6', '9'] as const

/** `name` is the claim's own name, which tells a country code from two letters. */
export function AttributeValue({ name, value }: { name: string; value: Json }): ReactNode {
  const t = useTranslations('wallet.values')
  const dates = useTranslations('common.unknownDate')
  const locale = useLocale()
  const none = <span className="font-normal text-muted">{t('none')}</span>

  if (value === null || value === '' || (name === 'no_place_info' && value === true)) return none
  if (typeof value === 'boolean') return t(value ? 'yes' : 'no')
  if (typeof value === 'number') {
    const sex = name === 'sex' && SEXES.find((code) => code === String(value))
    return sex ? t(`sex.${sex}`) : String(value)
  }
  if (typeof value === 'object') {
    const members = Object.entries(value)
    if (members.length === 0) return none
    const isList = Array.isArray(value)
    if (isList ? members.every(([, member]) => typeof member !== 'object') : PLACE_CLAIM.test(name)) {
      return members
        .toSorted(([a], [b]) => PLACE_PARTS.indexOf(a) - PLACE_PARTS.indexOf(b))
        .map(([key, member], index) => (
          <Fragment key={key}>
            {index > 0 && ', '}
            <AttributeValue name={isList ? name : key} value={member} />
          </Fragment>
        ))
    }
    return members.map(([key, member]) => (
      <div key={key} className={isList ? 'not-first:mt-2' : undefined}>
        {!isList && <span className="font-normal text-muted">{claimLabel([key])}: </span>}
        <AttributeValue name={isList ? name : key} value={member} />
      </div>
    ))
  }

  const binary = binaryValue(value)
  const picture = PICTURE.test(value) ? value : binary?.picture
  // biome-ignore lint/performance/noImgElement: the picture is inline and must never travel to an optimiser
  if (picture) return <img src={picture} alt={t('picture')} className="h-28 rounded-lg" />
  if (binary) return t('data', { bytes: binary.bytes })
  if (COUNTRY_CLAIM.test(name) && /^[A-Z]{2}$/.test(value)) {
    if (value === 'QU' || value === 'QS') return t(`nationality.${value}`)
    return new Intl.DisplayNames(locale, { type: 'region' }).of(value)
  }
  const date = calendarDate(value, locale)
  if (date) return date.unknown ? dates(date.unknown, { date: date.text }) : date.text
  return <bdi>{value}</bdi>
}
