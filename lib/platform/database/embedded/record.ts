import { randomBytes } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { writePrivateFile } from '../../private-file'
import { EmbeddedDatabaseError } from './embedded-error'

export const DATABASE_USER = 'tessera'

const recordSchema = z.object({
  password: z.string().regex(/^[\w-]+$/),
  port: z.int().min(1).max(65535).optional(),
  /** Set where the cluster cannot live in the data folder. */
  home: z.string().optional(),
  /** Where the programs were last found, since `PATH` differs between a shell and a service. */
  programs: z.string().optional(),
})

/** What the data folder remembers about its embedded database. */
export type DatabaseRecord = z.infer<typeof recordSchema>

export const newRecord = (): DatabaseRecord => ({ password: randomBytes(24).toString('base64url') })

export function readRecord(dataDir: string): DatabaseRecord | undefined {
  const file = recordFile(dataDir)
  if (!existsSync(file)) return undefined
  const text = readFileSync(file, 'utf8')
  try {
    return recordSchema.parse(JSON.parse(text))
  } catch {
    throw new EmbeddedDatabaseError(`${file} is damaged. It holds the database's password; restore it from a backup.`)
  }
}

export function writeRecord(dataDir: string, record: DatabaseRecord): void {
  writePrivateFile(recordFile(dataDir), `${JSON.stringify(record, null, 2)}\n`)
}

export function connectionUrl({ password, port }: DatabaseRecord): string {
  return `postgresql://${DATABASE_USER}:${password}@127.0.0.1:${port}/postgres?sslmode=disable`
}

export const recordFile = (dataDir: string): string => join(dataDir, 'database.json')
