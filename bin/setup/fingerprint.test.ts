import { mkdirSync, mkdtempSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { fingerprint } from './fingerprint.mjs'

let base: string
let before: string

const current = (): string => fingerprint(base, ['lib', 'public', 'absent.ts'])

function write(path: string, content: string): void {
  mkdirSync(dirname(join(base, path)), { recursive: true })
  writeFileSync(join(base, path), content)
}

beforeEach(() => {
  base = mkdtempSync(join(tmpdir(), 'tessera-'))
  write('lib/a.ts', 'one')
  before = current()
})

afterEach(() => rmSync(base, { recursive: true }))

test.each(['lib/a.ts', 'lib/deep/new.ts', 'public/icon.svg'])('changes with %s', (path) => {
  write(path, 'two')
  expect(current()).not.toBe(before)
})

test('changes with a name', () => {
  renameSync(join(base, 'lib/a.ts'), join(base, 'lib/b.ts'))
  expect(current()).not.toBe(before)
})

test.each([
  'lib/a.test.ts',
  'lib/testing/fake.ts',
  'lib/README.md',
  'lib/database/generated/client.ts',
  'public/generated/scanner.wasm',
  'public/wallet-worker.js',
])('ignores %s', (path) => {
  write(path, 'two')
  expect(current()).toBe(before)
})

test('ignores times', () => {
  utimesSync(join(base, 'lib/a.ts'), 0, 0)
  expect(current()).toBe(before)
})

test('changes with the quick start, which is built into the app', () => {
  write('docs/quick-start.md', 'one')
  const first = fingerprint(base, ['docs/quick-start.md'])
  write('docs/quick-start.md', 'two')
  expect(fingerprint(base, ['docs/quick-start.md'])).not.toBe(first)
})
