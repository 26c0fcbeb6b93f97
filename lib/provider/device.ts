import Bowser from 'bowser'
import { z } from 'zod'

const authenticatorSchema = z.object({
  /** The AAGUID. */
  model: z.string(),
  format: z.string(),
  backupEligible: z.boolean(),
  backedUp: z.boolean(),
})

export const deviceSchema = z.object({
  platform: z.string().optional(),
  browser: z.string().optional(),
  browserVersion: z.string().optional(),
  authenticator: authenticatorSchema.optional(),
})

export type Authenticator = z.infer<typeof authenticatorSchema>
export type Device = z.infer<typeof deviceSchema>

const asName = (text: string | undefined): string | undefined =>
  text?.replace(/[^\w .-]/g, '').slice(0, 40) || undefined

/** What the browser says of itself. */
export function describeBrowser(request: Request): Omit<Device, 'authenticator'> {
  const { os, browser } = Bowser.parse(request.headers.get('user-agent')?.slice(0, 400) || 'unknown')
  return { platform: asName(os.name), browser: asName(browser.name), browserVersion: asName(browser.version) }
}
