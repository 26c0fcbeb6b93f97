import { once } from 'node:events'
import { existsSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { sharedServer } from '@/e2e/support/shared-server'
import { type CliResult, type Env, runCli } from '@/e2e/support/tessera-process'
import { freePort } from '@/lib/platform/database/embedded/free-port'
import { healthOf, homeOf, newSite } from './harness'

function expectRefusal({ code, stdout, stderr }: CliResult, message: string | RegExp, expectedCode = 1): void {
  expect(stderr).toMatch(message)
  expect(stderr).not.toContain('    at ')
  expect({ code, stdout }).toEqual({ code: expectedCode, stdout: '' })
}

test.each<Env>([{}, { TESSERA_HOST: '127.0.0.1' }])(
  'a busy port is named before anything is made, with %o',
  async (env) => {
    const site = await newSite({ env })
    const other = createServer().listen(Number(site.env.PORT), '127.0.0.1')
    onTestFinished(() => void other.close())
    await once(other, 'listening')

    expectRefusal(await site.cli('start'), `Port ${site.env.PORT} is already in use`)
    expect(existsSync(site.dataDir)).toBe(false)
  },
)

test('a second server on one data folder is refused, and the first carries on', async () => {
  const { env, dataDir, url } = sharedServer()

  expectRefusal(await runCli({ ...env, PORT: String(await freePort()) }, 'start'), `already running on ${dataDir}`)
  expect(await healthOf(url)).toBe(200)
})

test('a bad setting is named', async () => {
  expectRefusal(await runCli({ PORT: 'many' }, 'start'), 'PORT must be')
})

test('an outside database that does not answer is named, without its password', async () => {
  const port = await freePort()
  const site = await newSite({ env: { DATABASE_URL: `postgresql://tessera:hunter2@127.0.0.1:${port}/tessera` } })

  const result = await site.cli('start')

  expectRefusal(result, `Cannot use the database at 127.0.0.1:${port}`)
  expect(result.stderr).not.toContain('hunter2')
})

test('a lost cluster is not silently replaced by an empty one', async () => {
  const site = await newSite()
  await (await site.start()).kill('SIGTERM')
  rmSync(join(homeOf(site), 'postgres'), { recursive: true })

  expectRefusal(await site.cli('start'), 'is gone')
})

test('an unknown command or option is a usage error', async () => {
  expectRefusal(await runCli({}, 'constructor'), /Unknown command[\s\S]*tessera start/, 2)
  expectRefusal(await (await newSite()).cli('start', '--fast'), '--fast', 2)
})
