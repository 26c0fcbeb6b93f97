import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { findPrograms } from './find-programs'

const scratch = mkdtempSync(join(tmpdir(), 'tessera-programs-'))
afterAll(() => rmSync(scratch, { recursive: true }))

function folderWith(name, files) {
  const folder = join(scratch, name)
  mkdirSync(folder, { recursive: true })
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text, { mode: 0o755 })
  return folder
}

const server = (version) =>
  folderWith(version, { initdb: '', pg_ctl: '', postgres: `#!/bin/sh\necho "postgres (PostgreSQL) ${version}"` })
const clusterOf = (major) => folderWith(`cluster-${major}`, { PG_VERSION: `${major}\n` })

test("the machine's first whole server that is new enough comes before the packaged one", () => {
  const folders = [folderWith('client', { pg_ctl: '' }), server('14.9'), server('17.2'), server('18.1')]
  expect(findPrograms({ folders })).toEqual({ bin: server('17.2'), major: 17, packaged: false })
})

test('a machine without one gets the packaged one', () => {
  expect(findPrograms({ folders: [] })).toMatchObject({ major: 18, packaged: true })
})

test('a cluster gets the version that made it', () => {
  const folders = [server('17.2'), server('16.4')]
  expect(findPrograms({ folders, cluster: clusterOf(16) }).bin).toBe(server('16.4'))
  expect(findPrograms({ folders, cluster: clusterOf(18) }).packaged).toBe(true)
})

test('a wanted version counts for a new cluster only', () => {
  const folders = [server('17.2'), server('16.4')]
  expect(findPrograms({ folders, wanted: 16 }).major).toBe(16)
  expect(findPrograms({ folders, wanted: 16, cluster: clusterOf(17) }).major).toBe(17)
})

test('the programs last used are found when the PATH no longer has them', () => {
  expect(findPrograms({ folders: [], cluster: clusterOf(16), recorded: server('16.4') }).bin).toBe(server('16.4'))
})

test('a cluster whose version is gone is refused, naming it', () => {
  expect(() => findPrograms({ folders: [server('17.2')], cluster: clusterOf(16) })).toThrow('needs PostgreSQL 16')
})
