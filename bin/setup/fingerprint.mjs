import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'

/** Tests, docs (but for the one that is served) and whatever the set-up itself writes. */
const IRRELEVANT =
  /\.(test|spec)\.\w+$|(?<!^docs\/quick-start)\.md$|\/(testing|generated|\.DS_Store)$|^public\/wallet-worker\.js/

/**
 * A digest of the names and contents of the given files and folders. Times do not count, since git changes them.
 * @param {string} base
 * @param {string[]} paths relative to `base`; missing ones are passed over
 * @returns {string}
 */
export function fingerprint(base, paths) {
  const hash = createHash('sha256')
  for (const path of paths.flatMap((path) => filesIn(base, path))) {
    const content = readFileSync(join(base, path))
    hash.update(`${path}\0${content.length}\0`).update(content)
  }
  return hash.digest('hex').slice(0, 16)
}

/**
 * @param {string} base
 * @param {string} path
 * @returns {string[]}
 */
function filesIn(base, path) {
  const stats = IRRELEVANT.test(path) ? undefined : statSync(join(base, path), { throwIfNoEntry: false })
  if (!stats) return []
  if (!stats.isDirectory()) return [path]
  return readdirSync(join(base, path))
    .sort()
    .flatMap((name) => filesIn(base, `${path}/${name}`))
}
