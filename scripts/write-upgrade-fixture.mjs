// Has a checkout, by default this one, write a set of stored data for the upgrade tests with its own server and wallet.
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { installDependencies } from '../bin/setup/dependencies.mjs'
import { root } from '../bin/setup/paths.mjs'
import { reportSetupErrors, SetupError } from '../bin/setup/setup-error.mjs'

const support = join(root, 'e2e', 'support', 'upgrade')

await reportSetupErrors(async () => {
  const [name = '', folder = root] = process.argv.slice(2)
  if (!/^\w[\w.-]*$/.test(name)) throw new SetupError('Usage: npm run upgrade-fixture -- NAME [CHECKOUT]')
  const target = join(root, 'e2e', 'fixtures', 'upgrade', name)
  if (existsSync(target)) throw new SetupError(`${target} exists already. A set is never written again.`)

  const checkout = resolve(folder)
  /** @type {(program: string, ...args: string[]) => string} */
  const outputOf = (program, ...args) =>
    execFileSync(program, args, { cwd: checkout, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim()
  const commit = outputOf('git', 'rev-parse', 'HEAD')
  const build = process.env.TESSERA_BUILD || outputOf(process.execPath, 'scripts/task.mjs', 'build')

  await installDependencies()
  // Two folders down, as `bin/setup` is, whose code finds the checkout from where it lies.
  const writer = join(checkout, 'dist', 'state', 'write-set.mjs')
  await (await import('esbuild')).build({
    absWorkingDir: checkout,
    entryPoints: [join(support, 'write-set.ts')],
    outfile: writer,
    bundle: true,
    packages: 'external',
    alias: { '@/bin': './bin', '@/e2e': './e2e', '@/lib': './lib' },
    platform: 'node',
    format: 'esm',
  })

  const preload = pathToFileURL(join(support, 'preload.mjs')).href
  const env = { ...process.env, TESSERA_BUILD: build }
  const { status } = spawnSync(process.execPath, [writer, target, commit, preload], { env, stdio: 'inherit' })
  if (status !== 0) throw new SetupError('Writing the set failed; the error is above.')
  console.log(target)
})
