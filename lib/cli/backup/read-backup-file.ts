import { createDecipheriv } from 'node:crypto'
import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs'
import { pipeline, type Readable } from 'node:stream'
import { finished } from 'node:stream/promises'
import { createGunzip } from 'node:zlib'
import { cannotRead } from '../read-file'
import { BackupError } from './backup-error'
import {
  type Chunk,
  CIPHER,
  chunkSchema,
  deriveKeys,
  FORMAT,
  FORMAT_VERSION,
  type Header,
  headerSchema,
  TAG_BYTES,
} from './file-format'

export type BackupFile = { path: string; size: number; header: Header; firstLine: Buffer }

const MAX_HEADER_BYTES = 1024 * 1024
const OPENING = new RegExp(`^\\{"format":"${FORMAT}","version":(\\d+),`)

const damaged = (path: string): BackupError => new BackupError(`${path} is cut short or damaged. Use another copy.`)

/** Reads the header, which nothing vouches for until `verifyBackup` has passed. */
export function openBackupFile(path: string): BackupFile {
  const start = readAt(path, 0, MAX_HEADER_BYTES)
  const [, version] = OPENING.exec(start.toString('latin1', 0, 100)) ?? []
  if (!version) throw new BackupError(`${path} is not a Tessera backup.`)
  if (Number(version) > FORMAT_VERSION) {
    throw new BackupError(`${path} is from a newer release: it has the format ${version}. Update Tessera.`)
  }
  const firstLine = start.subarray(0, start.indexOf('\n') + 1)
  try {
    return { path, size: statSync(path).size, firstLine, header: headerSchema.parse(JSON.parse(firstLine.toString())) }
  } catch {
    throw damaged(path)
  }
}

/** Reads the whole file once, so that nothing is done on the word of one that ends badly. */
export async function verifyBackup(file: BackupFile, secret: string): Promise<void> {
  const { path, header } = file
  if (deriveKeys(secret, header.salt).secretCheck !== header.secretCheck) {
    if (secret === header.secret) throw damaged(path)
    throw new BackupError(`TESSERA_SECRET is not the secret of the installation that ${path} is from.`)
  }
  try {
    await finished(decrypt(file, secret).resume())
  } catch {
    throw damaged(path)
  }
}

export async function* readChunks(file: BackupFile, secret: string): AsyncGenerator<Chunk> {
  let line = ''
  try {
    for await (const text of pipeline(decrypt(file, secret), createGunzip(), () => {}).setEncoding('utf8')) {
      const [first = '', ...others] = (text as string).split('\n')
      line += first
      for (const next of others) {
        yield chunkSchema.parse(JSON.parse(line))
        line = next
      }
    }
  } catch {
    throw damaged(file.path)
  }
}

/** Ends in an error unless the tag is right. */
function decrypt({ path, size, header, firstLine }: BackupFile, secret: string): Readable {
  const { key, iv } = deriveKeys(secret, header.salt)
  const decipher = createDecipheriv(CIPHER, key, iv, { authTagLength: TAG_BYTES })
  decipher.setAAD(firstLine).setAuthTag(readAt(path, size - TAG_BYTES, TAG_BYTES))
  return pipeline(createReadStream(path, { start: firstLine.length, end: size - TAG_BYTES - 1 }), decipher, () => {})
}

function readAt(path: string, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length)
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    return bytes.subarray(0, readSync(descriptor, bytes, { position }))
  } catch (error) {
    throw cannotRead(path, error)
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}
