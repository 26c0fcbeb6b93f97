import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { root } from '@/bin/setup/paths.mjs'

const SHARED = ['formats', 'protocol', 'platform', 'ui']
const ROLES = ['wallet', 'provider', 'issuer', 'verifier', 'registry', 'shop', 'signer', 'accounts']
const FOLDERS = [...SHARED, ...ROLES, 'cli']
const MAY_IMPORT: Record<string, string[]> = {
  formats: [],
  protocol: ['formats'],
  platform: ['formats', 'protocol'],
  wallet: ['formats', 'protocol'],
  ui: ['formats', 'protocol', 'wallet'],
  provider: [...SHARED, 'accounts', 'signer'],
  issuer: [...SHARED, 'accounts'],
  verifier: [...SHARED, 'accounts'],
  registry: [...SHARED, 'accounts'],
  shop: SHARED,
  signer: SHARED,
  accounts: SHARED,
  cli: FOLDERS,
}

/** The importing folder, the import, and whether it is allowed. */
type Case = [string, string, boolean]

const cases: Case[] = [
  ...Object.entries(MAY_IMPORT).flatMap(([from, allowed]): Case[] => [
    ...FOLDERS.map((to): Case => [`lib/${from}`, `@/lib/${to}/x/y`, to === from || allowed.includes(to)]),
    [`lib/${from}`, '@/app/layout', false],
    [`lib/${from}`, '../../app/layout', false],
  ]),
  ...FOLDERS.map((to): Case => ['app', `@/lib/${to}/x`, true]),
  ...['react', 'react-dom/client', 'next/server', 'next-intl', 'node:fs/promises', 'fs'].map(
    (name): Case => ['lib/wallet', name, false],
  ),
  ['lib/wallet', 'jose', true],
  ['lib/issuer', '../provider/x', false],
  ['lib/issuer', './../provider/x', false],
  ['lib/issuer/a', '../../provider/x', false],
  ['lib/issuer/a/b', '../../../provider/x', false],
  ['lib/wallet/a', '../provider/its-own-subfolder', true],
  ['lib/issuer/testing', '@/lib/provider/x', true],
  ['lib/issuer/testing', '../../provider/x', true],
  ['lib/wallet/testing', 'node:fs', true],
]

const fileOf = (index: number): string => `${cases[index]?.[0]}/case-${index}.ts`
const TEST_FILE = 'lib/wallet/exempt.test.ts'
let project: string
let report: string

beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), 'tessera-'))
  for (const file of ['biome.json', 'scripts/relative-imports.grit']) cpSync(join(root, file), join(project, file))
  for (const [index, [, source]] of cases.entries()) {
    mkdirSync(dirname(join(project, fileOf(index))), { recursive: true })
    writeFileSync(join(project, fileOf(index)), `export { x } from '${source}'\n`)
  }
  writeFileSync(join(project, TEST_FILE), "import 'node:fs'\nimport '@/lib/issuer/x'\nimport '../provider/x'\n")
  const biome = join(root, 'node_modules/@biomejs/biome/bin/biome')
  const args = ['lint', '--vcs-enabled=false', '--reporter=github', '--max-diagnostics=none', 'app', 'lib']
  report = spawnSync(process.execPath, [biome, ...args], { cwd: project, encoding: 'utf8' }).stdout
})

afterAll(() => rmSync(project, { recursive: true }))

const refuses = (file: string): boolean =>
  report.split('\n').some((line) => /^::error/.test(line) && line.includes(file))

test.each([...new Set(cases.map(([folder]) => folder))])('the linter holds %s to its imports', (folder) => {
  const misjudged = cases.filter(([from, , allowed], index) => from === folder && refuses(fileOf(index)) === allowed)
  expect(misjudged).toEqual([])
})

test('tests may import anything', () => {
  expect(refuses(TEST_FILE)).toBe(false)
})
