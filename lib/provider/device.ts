import { z } from 'zod'
import { deviceLabel } from '@/lib/platform/http/user-agent'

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

export const labelOf = (instance: { device: unknown }): string => deviceLabel(deviceSchema.parse(instance.device))
