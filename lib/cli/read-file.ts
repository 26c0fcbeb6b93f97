import { readFileSync } from 'node:fs'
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
    const { code = '', message } = error as NodeJS.ErrnoException
    throw new UsageError(`Cannot read ${path}: ${REASONS[code] ?? message}.`)
  }
}

/** Text in a legacy code page is refused, or it would be stored garbled. */
export function readGivenText(path: string): string {
  const text = decodeText(readGivenFile(path))
  if (text.includes('\ufffd')) throw new UsageError(`${path} is not UTF-8. Save it as UTF-8.`)
  return text
}
