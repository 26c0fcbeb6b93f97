// npm's `prepare`: puts a build into the package that `npm pack` or an install from git is making.
import { cpSync, realpathSync, rmSync } from 'node:fs'
import { prepareApp } from '../bin/setup/app.mjs'
import { publish } from '../bin/setup/builds.mjs'
import { checkNodeVersion } from '../bin/setup/node-version.mjs'
import { packagedBuild, root } from '../bin/setup/paths.mjs'
import { reportSetupErrors } from '../bin/setup/setup-error.mjs'

/**
 * npm also runs `prepare` after installing a checkout's own dependencies, which the set-up itself may have asked for.
 * @returns {boolean}
 */
function isPacking() {
  const { npm_command: command = '', npm_config_local_prefix: project = root } = process.env
  return ['pack', 'publish'].includes(command) || realpathSync(project) !== realpathSync(root)
}

if (isPacking()) {
  checkNodeVersion()
  await reportSetupErrors(async () => {
    const build = await prepareApp()
    rmSync(packagedBuild, { recursive: true, force: true })
    // Next's file traces are for hosts that assemble a server from them.
    const filter = (/** @type {string} */ path) => !path.endsWith('.nft.json')
    await publish(packagedBuild, async (draft) => cpSync(build, draft, { recursive: true, filter }))
  })
}
