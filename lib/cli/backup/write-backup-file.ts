import { createCipheriv, randomUUID } from 'node:crypto'
import { existsSync, renameSync, rmSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { pipeline } from 'node:stream'
import { createGzip } from 'node:zlib'
import { randomToken } from '@/lib/formats/bytes'
import { BackupError } from './backup-error'
import { type Chunk, CIPHER, deriveKeys, FORMAT, FORMAT_VERSION, type Header } from './file-format'

type Facts = Omit<Header, 'format' | 'version' | 'salt' | 'secretCheck'>

export function refuseExisting(path: string): void {
  if (existsSync(path)) throw new BackupError(`${path} exists already. Name a new file; a backup replaces none.`)
}

/** The file is for its owner alone, and appears whole or not at all. */
export async function writeBackupFile(
  path: string,
  facts: Facts,
  secret: string,
  chunks: AsyncIterable<Chunk>,
): Promise<void> {
  const draft = `${path}.${randomUUID()}.partial`
  try {
    await writeFile(draft, encode(facts, secret, chunks), { flag: 'wx', mode: 0o600, flush: true })
    refuseExisting(path)
    renameSync(draft, path)
  } catch (error) {
    const { code, syscall = '' } = error as NodeJS.ErrnoException
    const isOfFile = ['open', 'write', 'fsync', 'rename'].includes(syscall) && code !== 'EPIPE'
    throw isOfFile ? new BackupError(`Cannot write ${path} (${code}).`) : error
  } finally {
    if (existsSync(draft)) rmSync(draft)
  }
}

async function* encode(facts: Facts, secret: string, chunks: AsyncIterable<Chunk>): AsyncGenerator<Buffer> {
  const salt = randomToken()
  const { key, iv, secretCheck } = deriveKeys(secret, salt)
  const header: Header = { format: FORMAT, version: FORMAT_VERSION, ...facts, salt, secretCheck }
  const firstLine = Buffer.from(`${JSON.stringify(header)}\n`)
  const cipher = createCipheriv(CIPHER, key, iv).setAAD(firstLine)
  yield firstLine
  // An error of any stage comes out of the last one.
  yield* pipeline(linesOf(chunks), createGzip(), cipher, () => {})
  yield cipher.getAuthTag()
}

async function* linesOf(chunks: AsyncIterable<Chunk>): AsyncGenerator<string> {
  for await (const chunk of chunks) yield `${JSON.stringify(chunk)}\n`
}
