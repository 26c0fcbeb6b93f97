import { createTranslator, type NamespaceKeys, type NestedKeyOf } from 'next-intl'
import { en } from '../messages/en'

const CATALOGUES = { en }

export type Locale = keyof typeof CATALOGUES
export type Catalogue = typeof en

declare module 'next-intl' {
  interface AppConfig {
    Locale: Locale
    Messages: Catalogue
  }
}

/** The one place that picks a request's language. */
export async function currentCatalogue(): Promise<{ locale: Locale; messages: Catalogue }> {
  return { locale: 'en', messages: CATALOGUES.en }
}

type Namespace = NamespaceKeys<Catalogue, NestedKeyOf<Catalogue>>

/** For server components. Client components use `useTranslations` below a `<Messages>`. */
export async function translator<Name extends Namespace>(
  namespace: Name,
): Promise<ReturnType<typeof createTranslator<Catalogue, Name>>> {
  return createTranslator<Catalogue, Name>({ ...(await currentCatalogue()), namespace })
}
