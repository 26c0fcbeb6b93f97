import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readRecord } from '@/lib/platform/database/embedded/record'
import { crash, expectMark, healthOf, homeOf, leaveMark, newSite, postmasterOf } from './harness'

test('a second start keeps the data and the secret, and repeats no work', async () => {
  const site = await newSite()
  const first = await site.start()
  await leaveMark(site)
  const secret = readFileSync(join(site.dataDir, 'secret'), 'utf8')
  expect(await first.kill('SIGTERM')).toBe(0)
  const earlier = site.output()
  expect(earlier).toContain('Creating the database')

  await site.start()

  await expectMark(site)
  expect(readFileSync(join(site.dataDir, 'secret'), 'utf8')).toBe(secret)
  expect(site.output().slice(earlier.length)).not.toMatch(/Creating|Migrated/)
})

test('after kill -9 of the launcher alone, a start at once finds the data', async () => {
  const site = await newSite()
  const first = await site.start()
  await leaveMark(site)
  await first.kill('SIGKILL')

  await site.start()

  await expectMark(site)
})

test('a start adopts an orphaned database, and stops it in the end', async () => {
  const site = await newSite()
  const first = await site.start()
  await leaveMark(site)
  const orphan = postmasterOf(site)
  await crash(first, orphan)

  const second = await site.start()

  await expectMark(site)
  expect(postmasterOf(site)).toBe(orphan)
  await second.kill('SIGTERM')
  expect(postmasterOf(site)).toBeUndefined()
})

test('after kill -9 of everything the data is there, even if the old process id is in use again', async () => {
  const site = await newSite()
  const first = await site.start()
  await leaveMark(site)
  await crash(first)
  const pidFile = join(homeOf(site), 'postgres', 'postmaster.pid')
  writeFileSync(pidFile, readFileSync(pidFile, 'utf8').replace(/^\d+/, String(process.pid)))

  await site.start()

  await expectMark(site)
})

test('a start that was killed while creating the database is made good by the next', async () => {
  const site = await newSite()
  const drafts = (): string[] =>
    readRecord(site.dataDir) ? readdirSync(homeOf(site)).filter((name) => name.startsWith('initdb-')) : []
  const begun = (): boolean => drafts().some((name) => existsSync(join(homeOf(site), name, 'cluster', 'PG_VERSION')))
  const first = site.launch()
  await expect.poll(begun, { interval: 5, timeout: 60_000 }).toBe(true)
  await first.killGroup('SIGKILL')

  await site.start()

  expect(await healthOf(site.url)).toBe(200)
  expect(drafts()).toEqual([])
})

test('a database that dies under a running server is started again', async () => {
  const site = await newSite()
  await site.start()
  await leaveMark(site)

  process.kill(Number(postmasterOf(site)), 'SIGKILL')

  await expect.poll(site.output, { timeout: 30_000 }).toContain('Starting it again')
  await expect.poll(() => healthOf(site.url), { timeout: 30_000 }).toBe(200)
  await expectMark(site)
})
