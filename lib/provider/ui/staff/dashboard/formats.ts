import { regional } from '@/lib/ui/i18n/calendar-date'
import { currentCatalogue } from '@/lib/ui/i18n/catalogue'

type Formats = { number(value: number): string; short(value: number): string; day(day: string): string }

export async function dashboardFormats(): Promise<Formats> {
  const locale = regional((await currentCatalogue()).locale)
  const day = new Intl.DateTimeFormat(locale, { day: 'numeric', month: 'short', timeZone: 'UTC' })
  return {
    number: new Intl.NumberFormat(locale).format,
    short: new Intl.NumberFormat(locale, { notation: 'compact' }).format,
    day: (text) => day.format(new Date(text)),
  }
}
