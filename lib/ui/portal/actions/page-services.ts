import { type Context, createContext } from 'react'

export type PageServices = {
  /** Asks for the second factor. False if the person backs out. */
  stepUp(): Promise<boolean>
  /** Says that something was done, on screen and to screen readers. */
  announce(text: string): void
}

/** Only signed-in pages provide these. */
export const PageServicesContext: Context<PageServices | undefined> = createContext<PageServices | undefined>(undefined)
