import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { loadEnvFile } from './env-file.mjs'

function load(content: string, env: Record<string, string> = {}): Record<string, string> {
  const folder = mkdtempSync(join(tmpdir(), 'tessera-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFileSync(join(folder, '.env'), content)
  loadEnvFile(join(folder, '.env'), env)
  return env
}

test('the real environment wins', () => {
  expect(load('A=file\nB=file\n', { A: 'real' })).toEqual({ A: 'real', B: 'file' })
})

test('reads what Windows editors write', () => {
  expect(load('\uFEFFA=1\r\n\r\n# B=2\r\nC="x y"\r\nD=\r\nE=5')).toEqual({ A: '1', C: 'x y', D: '', E: '5' })
})
