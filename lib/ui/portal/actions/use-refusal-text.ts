import { useMessages, useTranslations } from 'next-intl'
import { DAY, HOUR, MINUTE } from '@/lib/formats/time'
import type { Refusal } from './refusal'

const isKeyOf = <T extends object>(object: T, key: string): key is keyof T & string => Object.hasOwn(object, key)

function waitOf(seconds: number): { unit: 'minutes' | 'hours' | 'days'; count: number } {
  if (seconds > 2 * DAY) return { unit: 'days', count: Math.ceil(seconds / DAY) }
  if (seconds > 2 * HOUR) return { unit: 'hours', count: Math.ceil(seconds / HOUR) }
  return { unit: 'minutes', count: Math.max(1, Math.ceil(seconds / MINUTE)) }
}

/** The server's own description is for developers, and is never shown. */
export function useRefusalText(): (refusal: Refusal) => string {
  const t = useTranslations('portal')
  const { refusals, fields } = useMessages().portal
  return ({ code, field = '', retryAfter = 0 }) => {
    // The members of a group, such as `claims.birth_date`, share its words.
    const [group = ''] = field.split('.')
    if (code === 'invalid_request' && isKeyOf(fields, group)) return t(`fields.${group}`)
    const { unit, count } = waitOf(retryAfter)
    const wait = t(`wait.${unit}`, { count })
    return t(`refusals.${isKeyOf(refusals, code) ? code : 'server_error'}`, { wait, field })
  }
}
