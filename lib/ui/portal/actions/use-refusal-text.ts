import { useMessages, useTranslations } from 'next-intl'
import type { Refusal } from './refusal'

const isKeyOf = <T extends object>(object: T, key: string): key is keyof T & string => Object.hasOwn(object, key)

/** The server's own description is for developers, and is never shown. */
export function useRefusalText(): (refusal: Refusal) => string {
  const t = useTranslations('portal')
  const { refusals, fields } = useMessages().portal
  return ({ code, field = '', retryAfter = 0 }) => {
    // The members of a group, such as `claims.birth_date`, share its words.
    const [group = ''] = field.split('.')
    if (code === 'invalid_request' && isKeyOf(fields, group)) return t(`fields.${group}`)
    const minutes = Math.max(1, Math.ceil(retryAfter / 60))
    return t(`refusals.${isKeyOf(refusals, code) ? code : 'server_error'}`, { minutes, field })
  }
}
