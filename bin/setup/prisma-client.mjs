import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { installDependencies } from './dependencies.mjs'
import { fingerprint } from './fingerprint.mjs'
import { root } from './paths.mjs'
import { exclusively, runStep, tool } from './step.mjs'

const stamp = join(root, 'lib', 'platform', 'database', 'generated', '.fingerprint')

/** @returns {Promise<void>} */
export async function generatePrismaClient() {
  await installDependencies()
  const wanted = fingerprint(root, ['prisma/schema', 'node_modules/prisma/package.json'])
  const isCurrent = () => existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted
  if (isCurrent()) return
  await exclusively('generate', async () => {
    if (isCurrent()) return
    await runStep('Generating the database client', tool('prisma/build/index.js', 'generate', '--no-hints'), {
      // Prisma downloads its schema engine unless pointed at an existing file, although generating never uses it.
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      CHECKPOINT_DISABLE: '1',
    })
    writeFileSync(stamp, wanted)
  })
}
