'use client'

import { useLocale } from 'next-intl'
import type { ReactNode } from 'react'
import { regional } from '../../i18n/calendar-date'
import { useHydrated } from '../browser/use-hydrated'

const STYLES = {
  minute: { dateStyle: 'medium', timeStyle: 'short' },
  second: { dateStyle: 'medium', timeStyle: 'medium' },
  day: { dateStyle: 'medium' },
  /** For a value that is a day and no moment. */
  utcDay: { dateStyle: 'medium', timeZone: 'UTC' },
} as const

/** In the reader's time zone, which the server does not know: it writes the day in UTC. */
export function Time({ at, to = 'minute' }: { at: Date; to?: keyof typeof STYLES }): ReactNode {
  const locale = regional(useLocale())
  const iso = at.toISOString()
  return (
    <time dateTime={iso} className="inline-block">
      {useHydrated() ? at.toLocaleString(locale, STYLES[to]) : iso.slice(0, 10)}
    </time>
  )
}
