import { cpSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { currentBuild, publish, removeUnusedBuilds } from './builds.mjs'
import { root } from './paths.mjs'
import { generatePrismaClient } from './prisma-client.mjs'
import { SetupError } from './setup-error.mjs'
import { exclusively } from './step.mjs'

/**
 * Bundles the command line, with the migrations that belong to it.
 * @returns {Promise<string>} the build's folder
 */
export async function prepareCli() {
  await generatePrismaClient()
  const build = currentBuild()
  if (existsSync(build)) return build
  await exclusively('bundle', async () => {
    if (existsSync(build)) return
    removeUnusedBuilds()
    await publish(build, async (draft) => {
      await bundle('lib/cli/main.ts', join(draft, 'cli.mjs'))
      await bundle('lib/platform/keys/pkcs11/session-program.ts', join(draft, 'pkcs11-session.mjs'))
      cpSync(join(root, 'prisma', 'migrations'), join(draft, 'migrations'), { recursive: true })
    })
  })
  return build
}

/**
 * Compiles a TypeScript module and its imports into one file for Node. Packages stay outside.
 * @param {string} entry
 * @param {string} outfile
 * @returns {Promise<void>}
 */
export async function bundle(entry, outfile) {
  const esbuild = await import('esbuild')
  try {
    await esbuild.build({
      absWorkingDir: root,
      entryPoints: [entry],
      outfile,
      bundle: true,
      packages: 'external',
      // Otherwise a missing module would pass for a package, and fail only when run.
      alias: { '@/bin': './bin', '@/lib': './lib' },
      platform: 'node',
      format: 'esm',
      target: 'node20.19',
      logLevel: 'error',
    })
  } catch {
    throw new SetupError(`Compiling ${entry} failed; the errors are above.`)
  } finally {
    await esbuild.stop()
  }
}
