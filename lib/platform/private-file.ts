import { randomUUID } from 'node:crypto'
import { linkSync, renameSync, rmSync, writeFileSync } from 'node:fs'

/** Writes a file that only its owner can read, and that is whole or absent after a crash. */
export function writePrivateFile(file: string, content: string): void {
  renameSync(writeDraft(file, content), file)
}

/** The same, but a file that is there already stays: of several writers, the first wins. */
export function createPrivateFile(file: string, content: string): void {
  const draft = writeDraft(file, content)
  try {
    linkSync(draft, file)
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error
  } finally {
    rmSync(draft)
  }
}

function writeDraft(file: string, content: string): string {
  const draft = `${file}.${randomUUID()}`
  writeFileSync(draft, content, { mode: 0o600, flush: true })
  return draft
}
