import { randomBytes } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createPrivateFile, writePrivateFile } from '@/lib/platform/private-file'
import { StartError } from './start-error'

/** The data folder's stand-in for TESSERA_SECRET, made on first use. */
export function demoSecret(dataDir: string): string {
  const file = fileIn(dataDir)
  if (!existsSync(file)) createPrivateFile(file, `${randomBytes(32).toString('base64url')}\n`)
  const secret = readFileSync(file, 'utf8').trim()
  if (secret.length < 32) throw new StartError(`${file} is damaged. Restore it; the stored keys are sealed with it.`)
  return secret
}

export const readDemoSecret = (dataDir: string): string | undefined =>
  existsSync(fileIn(dataDir)) ? demoSecret(dataDir) : undefined

/** Another secret that was there is kept beside it, since a database elsewhere may still need it. */
export function replaceDemoSecret(dataDir: string, secret: string): void {
  const file = fileIn(dataDir)
  const former = existsSync(file) ? readFileSync(file, 'utf8') : ''
  if (former.trim() === secret) return
  if (former) writePrivateFile(`${file}.replaced-${Date.now()}`, former)
  writePrivateFile(file, `${secret}\n`)
}

const fileIn = (dataDir: string): string => join(dataDir, 'secret')
