import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { type CliResult, type Env, runCli } from '@/e2e/support/tessera-process'
import { healthOf, newSite, postmasterOf } from './harness'

const addRp = (env: Env, name: string): Promise<CliResult> =>
  runCli(env, 'rp', 'add', '--name', name, '--url', `https://${name}.example`)

test('commands need no server, also several at once on a new data folder, and leave no database running', async () => {
  const site = await newSite()

  const results = await Promise.all(['one', 'two', 'three'].map((name) => addRp(site.env, name)))

  for (const { code, stdout, stderr } of results) {
    expect(code, stderr).toBe(0)
    expect(JSON.parse(stdout)).toHaveProperty('api_key')
  }
  expect(postmasterOf(site)).toBeUndefined()
})

test('a command beside a server leaves its database running', async () => {
  const site = await newSite()
  await site.start()
  const postmaster = postmasterOf(site)

  const { code, stderr } = await addRp({ TESSERA_DATA_DIR: site.dataDir }, 'beside')

  expect(code, stderr).toBe(0)
  expect(postmasterOf(site)).toBe(postmaster)
  expect(await healthOf(site.url)).toBe(200)
})

test('with an outside database none is embedded, and a command that was not told of it says so', async () => {
  const outside = await newSite()
  await outside.start()
  await outside.sql('CREATE DATABASE outside')
  const site = await newSite({ env: { DATABASE_URL: outside.databaseUrl.replace('/postgres?', '/outside?') } })
  await site.start()

  const uninformed = await addRp({ TESSERA_DATA_DIR: site.dataDir }, 'uninformed')

  expect(uninformed).toMatchObject({ code: 1, stderr: expect.stringContaining('started with DATABASE_URL') })
  expect(await addRp(site.env, 'informed')).toMatchObject({ code: 0 })
  expect(await healthOf(site.url)).toBe(200)
  expect(existsSync(join(site.dataDir, 'database.json'))).toBe(false)
})
