import { randomBytes } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createPrivateFile } from '@/lib/platform/private-file'
import { StartError } from './start-error'

/** The data folder's stand-in for TESSERA_SECRET, made on first use. */
export function demoSecret(dataDir: string): string {
  const file = join(dataDir, 'secret')
  if (!existsSync(file)) createPrivateFile(file, `${randomBytes(32).toString('base64url')}\n`)
  const secret = readFileSync(file, 'utf8').trim()
  if (secret.length < 32) throw new StartError(`${file} is damaged. Restore it; the stored keys are sealed with it.`)
  return secret
}
