import { parseArgs } from 'node:util'
import { checkIdentitySource } from '@/lib/issuer/identity/identity-source'
import { config, serves } from '@/lib/platform/config'
import { log } from '@/lib/platform/log'
import { VERSION } from '@/lib/platform/version'
import type { Command } from '../command'
import { openInstallation } from '../installation'
import { startJobs } from '../jobs'
import { logProgress } from '../progress'
import { captureConsole } from '../server/capture-console'
import { firstStaffLink } from '../server/first-staff-link'
import { listen } from '../server/listen'
import { prepareNext } from '../server/next-app'
import { observeRequests } from '../server/observe-requests'
import { readRouteTemplates, routeMatcher } from '../server/route-templates'
import { runningRequests } from '../server/running-requests'
import { longestShutdown, shutDown } from '../server/shut-down'
import { claimDataDir } from '../server/single-server'
import { watchUntilStopped } from '../server/watch-until-stopped'
import { givenSettings, rememberServerSettings } from '../server-settings'
import { allowForStopping } from '../stop-signal'

export const start: Command = {
  usage: 'tessera start [--dev]',

  async run(args) {
    const { dev } = parseArgs({ args, options: { dev: { type: 'boolean', default: false } } }).values
    const { host, port, origins, mode, roles, databaseUrl, dataDir } = config()
    if (serves('issuer')) await checkIdentitySource()
    const given = givenSettings()
    const metrics = await startMetrics()
    const routeOf = routeMatcher(readRouteTemplates(process.env.TESSERA_APP_DIR ?? '', dev))
    const observe = observeRequests(routeOf, (answered) => metrics?.countRequest(answered))
    const listener = await listen(host, port, observe)
    if (!databaseUrl) await claimDataDir(dataDir)

    await openInstallation(async (embedded) => {
      rememberServerSettings(given)
      const stopJobs = startJobs(metrics?.countJob)
      let releaseConsole: (() => void) | undefined
      try {
        const app = await prepareNext({ dev, port, upgrades: listener.upgrades })
        const staffLink = await firstStaffLink()
        const requests = runningRequests()
        if (!dev) releaseConsole = captureConsole()
        logProgress()
        allowForStopping(longestShutdown())
        listener.serve(requests.track(app.handle))
        metrics?.open()
        log().info({ version: VERSION, mode, roles }, 'serving')
        process.stdout.write(`Tessera is ready at ${origins.app} (${mode} mode). Stop it with Ctrl-C.\n`)
        if (staffLink) process.stdout.write(`${staffLink}\n`)

        await watchUntilStopped(embedded)
        await shutDown({ listener, requests, stopJobs })
        await app.close()
      } finally {
        metrics?.close()
        await stopJobs()
        releaseConsole?.()
      }
    })
    log().info('stopped')
  },
}

async function startMetrics() {
  const { host, port } = config().metrics
  if (!port) return undefined
  return (await import('../metrics/serve-metrics')).serveMetrics(host, port)
}
