export type CalendarDate = { text: string; unknown?: 'day' | 'monthAndDay' }

/** Tessera's English is the European kind: 12 August 1964. */
export function regional(locale: string): string {
  return locale === 'en' ? 'en-GB' : locale
}

/** Writes out `YYYY-MM-DD`. A `00` is a part that nobody knows, so it is left out and never guessed. */
export function calendarDate(value: string, locale: string): CalendarDate | undefined {
  const match = /^(\d{4})-(\d\d)-(\d\d)$/.exec(value)
  if (!match) return undefined
  const [, year = '', month, day] = match
  if (month === '00') return day === '00' ? { text: year, unknown: 'monthAndDay' } : undefined

  const known = day === '00' ? `${year}-${month}-01` : value
  const date = new Date(`${known}T00:00:00Z`)
  // Date would turn 30 February into March.
  if (Number.isNaN(date.getTime()) || !date.toISOString().startsWith(known)) return undefined

  const parts = { year: 'numeric', month: 'long', timeZone: 'UTC' } as const
  if (day === '00') return { text: date.toLocaleDateString(regional(locale), parts), unknown: 'day' }
  return { text: date.toLocaleDateString(regional(locale), { ...parts, day: 'numeric' }) }
}
