import type { ReactNode } from 'react'
import { type Catalogue, currentCatalogue } from './catalogue'
import { MessagesProvider } from './messages-provider'

/** Sends the named areas of the catalogue, and no others, to the client components below. */
export async function Messages({
  areas,
  children,
}: {
  areas: (keyof Catalogue)[]
  children: ReactNode
}): Promise<ReactNode> {
  const { locale, messages } = await currentCatalogue()
  return (
    <MessagesProvider locale={locale} messages={Object.fromEntries(areas.map((area) => [area, messages[area]]))}>
      {children}
    </MessagesProvider>
  )
}
