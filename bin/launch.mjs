import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { stopWithParent } from './process/stop-with-parent.mjs'
import { appOf, prepareApp } from './setup/app.mjs'
import { prepareCli } from './setup/cli.mjs'
import { loadEnvFile } from './setup/env-file.mjs'
import { installedBuild } from './setup/installed.mjs'
import { root } from './setup/paths.mjs'
import { checkPort } from './setup/port.mjs'
import { buildServiceWorker } from './setup/service-worker.mjs'
import { reportSetupErrors } from './setup/setup-error.mjs'

/**
 * Sets up whatever the command needs, then runs it in this process.
 * @param {string[]} args
 * @returns {Promise<void>}
 */
export function launch(args) {
  return reportSetupErrors(async () => {
    stopWithParent()
    loadEnvFile(process.env.TESSERA_ENV_FILE ?? '.env', process.env)
    const serves = args[0] === 'start' && !args.includes('--help')
    const dev = serves && args.includes('--dev')
    // A busy port should not be news after minutes of building.
    if (serves) await checkPort(process.env.PORT || '3000')

    const finished = process.env.TESSERA_BUILD || installedBuild({ dev })
    const build = finished || (await (serves && !dev ? prepareApp() : prepareCli()))
    if (dev) await buildServiceWorker({ dev })

    Object.assign(process.env, { NODE_ENV: dev ? 'development' : 'production', NEXT_TELEMETRY_DISABLED: '1' })
    process.env.TESSERA_APP_DIR = dev ? root : appOf(build)
    process.env.TESSERA_CLI_DIR = build
    const cli = await import(pathToFileURL(join(build, 'cli.mjs')).href)
    await cli.main(args)
  })
}
