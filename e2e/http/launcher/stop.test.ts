import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import type { ServerProcess } from '@/e2e/support/server-process'
import { healthOf, newSite, postmasterOf, processTree, stillRunning } from './harness'

const NPM_START = ['npm', 'start']

test.each<[string, string[], (server: ServerProcess) => Promise<unknown>]>([
  ['Ctrl-C', NPM_START, (server) => server.killGroup('SIGINT')],
  ['closing the terminal', NPM_START, (server) => server.killGroup('SIGHUP')],
  ['SIGTERM to npm alone', NPM_START, (server) => server.kill('SIGTERM')],
  ['kill -9 of npm alone', NPM_START, (server) => server.kill('SIGKILL')],
  ['kill -9 of the process group', NPM_START, (server) => server.killGroup('SIGKILL')],
  ['SIGTERM to npx alone', ['npx', 'tessera', 'start'], (server) => server.kill('SIGTERM')],
])('%s closes the database and leaves no process', async (_, command, end) => {
  const site = await newSite({ env: { TESSERA_STOP_WITH_PARENT: '' } })
  const server = await site.start({ command })
  const processes = processTree(server.pid)
  expect(processes).toContain(postmasterOf(site))
  await healthOf(site.url)

  await end(server)

  await expect.poll(() => stillRunning(processes), { timeout: 15_000 }).toEqual([])
  expect(readFileSync(join(site.dataDir, 'postgres.log'), 'utf8')).toMatch(/database system is shut down\n$/)
  expect(site.output()).not.toContain('lost an idle database connection')
})

test('SIGTERM during the start leaves no process', async () => {
  const site = await newSite()
  const server = site.launch()
  await expect.poll(site.output, { interval: 10, timeout: 60_000 }).toContain('Creating the database')

  expect(await server.kill('SIGTERM')).toBe(130)

  expect(postmasterOf(site)).toBeUndefined()
})
