import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const folder = join(import.meta.dirname, '../../../../shared/vectors')

/** The public test vectors lie outside the project. Guard their tests with `describe.skipIf(!hasVectors)`. */
export const hasVectors = existsSync(folder)

/** Call it inside a test: vitest runs the body of a skipped `describe` too. */
export function readVector(path: string) {
  return JSON.parse(readFileSync(join(folder, path), 'utf8'))
}
