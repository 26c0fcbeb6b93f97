import { useLocale } from 'next-intl'
import { useMemo } from 'react'
import type { Localised } from '@/lib/wallet/cards/card-view'
import { regional } from './calendar-date'
import { localised } from './localised'

type Text = {
  pick: (text: Localised | undefined) => string
  day: (iso: string) => string
  time: (iso: string) => string
  list: (items: string[]) => string
}

/** Whatever depends on the reader's language but is not in the catalogue. */
export function useText(): Text {
  const locale = useLocale()
  return useMemo(() => {
    const day = new Intl.DateTimeFormat(regional(locale), { dateStyle: 'long' })
    const time = new Intl.DateTimeFormat(regional(locale), { timeStyle: 'short' })
    const list = new Intl.ListFormat(regional(locale))
    return {
      pick: (text) => localised(text, locale),
      day: (iso) => day.format(new Date(iso)),
      time: (iso) => time.format(new Date(iso)),
      list: (items) => list.format(items),
    }
  }, [locale])
}
