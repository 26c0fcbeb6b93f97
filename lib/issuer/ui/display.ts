import type { Display } from '@/lib/protocol/openid4vci/issuer-metadata'
import { localised } from '@/lib/ui/i18n/localised'

export const displayed = (display: Display, locale: string, member: 'name' | 'description' = 'name'): string =>
  localised(Object.fromEntries(display.map((entry) => [entry.locale ?? '', entry[member] ?? ''])), locale)
