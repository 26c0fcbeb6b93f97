import { z } from 'zod'
import { readSettings, wholeNumber } from '../../config'

export type Pkcs11Settings = { module: string; token: string; pin: string; sessions: number; timeoutSeconds: number }

const settingsSchema = z.object({
  TESSERA_PKCS11_MODULE: z.string(),
  TESSERA_PKCS11_TOKEN: z.string(),
  TESSERA_PKCS11_PIN: z.string(),
  TESSERA_PKCS11_SESSIONS: wholeNumber(1, 64).default(2),
  TESSERA_PKCS11_TIMEOUT_SECONDS: wholeNumber(1, 60).default(5),
})

export function readPkcs11Settings(environment: Record<string, string | undefined>): Pkcs11Settings {
  const settings = readSettings(settingsSchema, environment)
  return {
    module: settings.TESSERA_PKCS11_MODULE,
    token: settings.TESSERA_PKCS11_TOKEN,
    pin: settings.TESSERA_PKCS11_PIN,
    sessions: settings.TESSERA_PKCS11_SESSIONS,
    timeoutSeconds: settings.TESSERA_PKCS11_TIMEOUT_SECONDS,
  }
}
