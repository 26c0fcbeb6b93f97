'use client'

import { IntlProvider } from 'next-intl'
import type { ReactNode } from 'react'
import type { Catalogue, Locale } from './catalogue'

type Props = { locale: Locale; messages: Partial<Catalogue>; children: ReactNode }

export function MessagesProvider({ locale, messages, children }: Props): ReactNode {
  return (
    <IntlProvider locale={locale} messages={messages} timeZone={Intl.DateTimeFormat().resolvedOptions().timeZone}>
      {children}
    </IntlProvider>
  )
}
