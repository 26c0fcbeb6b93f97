import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { z } from 'zod'
import { ConfigError, config } from '@/lib/platform/config'
import { writePrivateFile } from '@/lib/platform/private-file'
import { StartError } from './start-error'

// A command must issue certificates and links for the server's addresses, also from a shell that does not know them.

const SHARED =
  /^(PORT|TESSERA_((\w+_)?URL|MODE|ROLES|IDENTITY_SOURCE|OIDC_ISSUER|ISSUER_COUNTRY|KEY_STORE|PKCS11_(MODULE|TOKEN)))$/
/** Only the fact that these were set is written down. */
const SECRET = ['DATABASE_URL', 'TESSERA_SECRET', 'TESSERA_PKCS11_PIN']

const rememberedSchema = z.object({ settings: z.record(z.string(), z.string()), secrets: z.array(z.string()) })
type Remembered = z.infer<typeof rememberedSchema>

/** Takes the settings as the operator gave them, before the embedded database or a demo secret is filled in. */
export function givenSettings(): Remembered {
  const shared = Object.keys(process.env).filter((name) => SHARED.test(name) && isSet(name))
  return {
    settings: Object.fromEntries(shared.map((name) => [name, process.env[name] ?? ''])),
    secrets: SECRET.filter(isSet),
  }
}

export function rememberServerSettings(given: Remembered): void {
  const { dataDir } = config()
  // A node with its own database and secret keeps nothing on disk.
  if (existsSync(dataDir)) writePrivateFile(fileIn(dataDir), `${JSON.stringify(given, null, 2)}\n`)
}

/** Fills the gaps in this process's environment from the server that last ran on the data folder. */
export function adoptServerSettings(): void {
  // Not from config(), which may refuse the settings while they have gaps.
  const file = fileIn(resolve(process.env.TESSERA_DATA_DIR?.trim() || '.tessera'))
  if (!existsSync(file)) return
  const { settings, secrets } = read(file)
  const missing = secrets.filter((name) => !isSet(name))
  if (missing.length > 0) {
    throw new ConfigError(`The server was started with ${missing.join(' and ')}. Set the same for this command.`)
  }
  for (const [name, value] of Object.entries(settings)) if (SHARED.test(name) && !isSet(name)) process.env[name] = value
}

function read(file: string): Remembered {
  try {
    return rememberedSchema.parse(JSON.parse(readFileSync(file, 'utf8')))
  } catch {
    throw new StartError(`Cannot read ${file}. Starting the server writes it anew.`)
  }
}

const isSet = (name: string): boolean => Boolean(process.env[name]?.trim())

const fileIn = (dataDir: string): string => join(dataDir, 'server.json')
