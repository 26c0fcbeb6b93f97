import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { reloadConfig } from '@/lib/platform/config'
import { adoptServerSettings, givenSettings, rememberServerSettings } from './server-settings'

const original = process.env
let dataDir: string

beforeEach(() => {
  dataDir = mkdtempSync(join(tmpdir(), 'tessera-'))
})

afterEach(() => {
  process.env = original
  rmSync(dataDir, { recursive: true })
})

function runServer(env: Record<string, string>): void {
  process.env = { NODE_ENV: 'test', TESSERA_DATA_DIR: dataDir, ...env }
  reloadConfig()
  rememberServerSettings(givenSettings())
}

function originsOfCommand(env: Record<string, string>): Record<string, string> {
  process.env = { NODE_ENV: 'test', TESSERA_DATA_DIR: dataDir, ...env }
  adoptServerSettings()
  return reloadConfig().origins
}

test("a command that knows only the data folder sees the server's addresses", () => {
  runServer({ PORT: '4100', TESSERA_ISSUER_URL: 'https://issuer.example' })

  expect(originsOfCommand({})).toMatchObject({ app: 'http://localhost:4100', issuer: 'https://issuer.example' })
})

test("the command's own settings win", () => {
  runServer({ PORT: '4100' })

  expect(originsOfCommand({ PORT: '4200' }).app).toBe('http://localhost:4200')
})

test('only the last server counts', () => {
  runServer({ TESSERA_URL: 'https://old.example' })
  runServer({ PORT: '4100' })

  expect(originsOfCommand({}).app).toBe('http://localhost:4100')
})

test("the server's secret is demanded of a command, and never written down", () => {
  const secret = 's'.repeat(32)
  runServer({ TESSERA_SECRET: secret })

  expect(() => originsOfCommand({})).toThrow('started with TESSERA_SECRET')
  expect(readFileSync(join(dataDir, 'server.json'), 'utf8')).not.toContain(secret)
})
