import { existsSync } from 'node:fs'
import { join, resolve, sep } from 'node:path'
import { packagedBuild, root } from './paths.mjs'
import { SetupError } from './setup-error.mjs'

/**
 * An installed package has no source, and runs the build that it came with. It writes nothing into its own folder.
 * @param {{ dev: boolean }} options
 * @returns {string | undefined} undefined in a checkout
 */
export function installedBuild({ dev }) {
  if (existsSync(join(root, 'app'))) return undefined
  if (dev) throw new SetupError('--dev needs a checkout of the source. This is an installed package.')
  if (!existsSync(packagedBuild)) {
    throw new SetupError('This package was made with scripts turned off, and has no build. Install it with them on.')
  }
  const dataDir = resolve(process.env.TESSERA_DATA_DIR?.trim() || '.tessera')
  if (dataDir.split(sep).includes('node_modules')) {
    throw new SetupError(`The next install would delete the data in ${dataDir}. Choose another TESSERA_DATA_DIR.`)
  }
  return packagedBuild
}
