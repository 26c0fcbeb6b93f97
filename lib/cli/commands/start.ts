import { parseArgs } from 'node:util'
import { checkIdentitySource } from '@/lib/issuer/identity/identity-source'
import { config, serves } from '@/lib/platform/config'
import type { Command } from '../command'
import { openInstallation } from '../installation'
import { startJobs } from '../jobs'
import { firstStaffLink } from '../server/first-staff-link'
import { listen } from '../server/listen'
import { prepareNext } from '../server/next-app'
import { claimDataDir } from '../server/single-server'
import { watchUntilStopped } from '../server/watch-until-stopped'
import { givenSettings, rememberServerSettings } from '../server-settings'

export const start: Command = {
  usage: 'tessera start [--dev]',

  async run(args) {
    const { dev } = parseArgs({ args, options: { dev: { type: 'boolean', default: false } } }).values
    const { host, port, origins, mode, databaseUrl, dataDir } = config()
    if (serves('issuer')) await checkIdentitySource()
    const given = givenSettings()
    const listener = await listen(host, port)
    if (!databaseUrl) await claimDataDir(dataDir)

    await openInstallation(async (embedded) => {
      rememberServerSettings(given)
      const stopJobs = startJobs()
      try {
        const app = await prepareNext({ dev, port, upgrades: listener.upgrades })
        const staffLink = await firstStaffLink()
        listener.serve(app.handle)
        console.log(`Tessera is ready at ${origins.app} (${mode} mode). Stop it with Ctrl-C.`)
        if (staffLink) console.log(staffLink)
        await watchUntilStopped(embedded)
        await listener.close()
        await app.close()
      } finally {
        await stopJobs()
      }
    })
  },
}
