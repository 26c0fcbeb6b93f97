import { execFileSync } from 'node:child_process'
import { chmodSync, chownSync, existsSync, mkdirSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { root } from '@/bin/setup/paths.mjs'
import { pinBuild } from '@/e2e/support/build'
import { removeDataDir, temporaryFolder } from '@/e2e/support/installation'
import type { LaunchOptions } from '@/e2e/support/server-process'
import type { Env } from '@/e2e/support/tessera-process'
import { NOBODY } from '@/lib/platform/database/embedded/system-home'
import { crash, expectMark, homeOf, leaveMark, newSite, postmasterOf, type Site } from './harness'

// Only root can be other users. For anyone else, all the other tests already show the ordinary case.
describe.runIf(process.getuid?.() === 0 || process.env.CI)(
  'in a copy of the installation',
  { timeout: 300_000 },
  () => {
    let copy: string

    beforeAll(async () => {
      copy = temporaryFolder()
      for (const name of ['bin', 'lib', 'node_modules', 'package.json']) linkOrCopy(join(root, name), join(copy, name))
      linkOrCopy(await pinBuild(), join(copy, 'build'))
      linkOrCopy(process.execPath, join(copy, 'node'))
    })

    afterAll(() => rmSync(copy, { recursive: true, force: true }))

    async function survivesCrash(dataDir: string, env: Env, user: LaunchOptions = {}): Promise<Site> {
      onTestFinished(() => removeDataDir(dataDir))
      const site = await newSite({ dataDir, env: { TESSERA_BUILD: join(copy, 'build'), ...env } })
      const options = { command: [join(copy, 'node'), 'bin/tessera.mjs', 'start'], cwd: copy, ...user }
      const first = await site.start(options)
      await leaveMark(site)
      await crash(first)

      const second = await site.start(options)
      await expectMark(site)
      expect(await second.kill('SIGTERM')).toBe(0)
      expect(postmasterOf(site)).toBeUndefined()
      return site
    }

    test('root runs it in a folder of mode 0700, which stays closed', async () => {
      chmodSync(copy, 0o700)

      await survivesCrash(join(copy, 'data-of-root'), {})

      expect(statSync(copy).mode & 0o777).toBe(0o700)
    })

    test.each([
      ["the machine's PostgreSQL", ''],
      ['the packaged PostgreSQL', '18'],
    ])('root without user namespaces gets a cluster under /var/lib/tessera, with %s', async (_, version) => {
      chmodSync(copy, 0o700)
      const env = { PATH: join(copy, 'no-unshare-here'), TESSERA_POSTGRES_VERSION: version }

      const site = await survivesCrash(join(copy, `data-in-container${version}`), env)

      expect(homeOf(site)).toMatch(/^\/var\/lib\/tessera\//)
      expect(statSync(homeOf(site))).toMatchObject({ uid: NOBODY, mode: 0o40700 })
      expect(statSync(copy).mode & 0o777).toBe(0o700)
    })

    test('an ordinary user runs it, with the cluster in the data folder', async () => {
      const home = join(copy, 'home')
      chmodSync(copy, 0o755)
      mkdirSync(home)
      chownSync(home, NOBODY, NOBODY)

      const site = await survivesCrash(join(home, 'data with spaces'), { HOME: home }, { uid: NOBODY, gid: NOBODY })

      expect(existsSync(join(site.dataDir, 'postgres', 'PG_VERSION'))).toBe(true)
    })
  },
)

/** Hard links make copying node_modules quick, where the file system allows them. */
function linkOrCopy(from: string, to: string): void {
  try {
    execFileSync('cp', ['-al', from, to], { stdio: 'ignore' })
  } catch {
    rmSync(to, { recursive: true, force: true })
    execFileSync('cp', ['-a', from, to])
  }
}
