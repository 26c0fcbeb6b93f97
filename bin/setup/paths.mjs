import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = join(dirname(fileURLToPath(import.meta.url)), '..', '..')

/** One folder per state of the source, named by its fingerprint. */
export const buildsDir = join(root, 'dist', 'builds')

/** The one build that a package carries. */
export const packagedBuild = join(root, 'dist', 'package')

/** Locks and markers of the set-up steps. */
export const stateDir = join(root, 'dist', 'state')
