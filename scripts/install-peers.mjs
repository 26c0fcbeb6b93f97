import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fingerprint } from '../bin/setup/fingerprint.mjs'
import { root } from '../bin/setup/paths.mjs'
import { exclusively, runStep } from '../bin/setup/step.mjs'

/** The package of other people's software, which only the interoperability tests need. */
export const PEERS = 'e2e/interop'

/**
 * Installs that package unless it is as its lock file says. No install script runs: the tests need no native code.
 * @returns {Promise<void>}
 */
export function installPeers() {
  const wanted = fingerprint(join(root, PEERS), ['package.json', 'package-lock.json'])
  // Written last, so an interrupted install is done again.
  const marker = join(root, PEERS, 'node_modules', '.installed')
  return exclusively('install-peers', async () => {
    if (existsSync(marker) && readFileSync(marker, 'utf8') === wanted) return
    await runStep('Installing the peers', ['npm', 'ci', '--prefix', PEERS, '--ignore-scripts', '--no-audit'])
    writeFileSync(marker, wanted)
  })
}
