import { readFileSync } from 'node:fs'
import type { z } from 'zod'
import { CheckError } from '@/lib/formats/check-error'
import { describeIssues } from '@/lib/formats/parse'
import { readJsonText } from '@/lib/formats/read-json'
import { decodeText } from '@/lib/formats/text'
import { UsageError } from './command'

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
}

/** A file that the operator named; `-` is standard input. */
export function readGivenFile(path: string): Buffer {
  try {
    return readFileSync(path === '-' ? 0 : path)
  } catch (error) {
    throw cannotRead(path, error)
  }
}

export function cannotRead(path: string, error: unknown): UsageError {
  const { code = '', message } = error as NodeJS.ErrnoException
  return new UsageError(`Cannot read ${path}: ${REASONS[code] ?? message}.`)
}

/** Runs a reader of what the operator gave, and puts its name before a refusal. */
export function readGiven<T>(name: string, read: () => T): T {
  try {
    return read()
  } catch (error) {
    throw error instanceof CheckError ? new UsageError(`${name}: ${error.message}`) : error
  }
}

/** Text in a legacy code page is refused, or it would be stored garbled. */
export function readGivenText(path: string): string {
  const text = decodeText(readGivenFile(path))
  const line = text.split('\n').findIndex((content) => content.includes('\ufffd')) + 1
  if (line > 0) throw new UsageError(`${path} is not UTF-8 (line ${line}). Save it as UTF-8.`)
  return text
}

export function readGivenJson<T>(path: string, what: string, schema: z.ZodType<T>): T {
  const result = schema.safeParse(readGiven(`${path} is not ${what}`, () => readJsonText(readGivenText(path))))
  if (!result.success) throw new UsageError(`${path} is not ${what}: ${describeIssues(result.error)}.`)
  return result.data
}
