import { parseArgs } from 'node:util'
import { config } from '@/lib/platform/config'
import { sweepLooseKeys } from '@/lib/platform/keys/sweep-loose-keys'
import { type Command, UsageError } from '../command'
import { grantRoles } from '../grants/grant-roles'
import { openInstallation } from '../installation'

export const database: Command = {
  usage: 'tessera database grant USER',

  async run(args) {
    const [word, user, ...rest] = parseArgs({ args, allowPositionals: true }).positionals
    if (word !== 'grant' || !user || rest.length > 0) throw new UsageError(`Usage: ${database.usage}`)
    const { databaseUrl, roles } = config()
    if (!databaseUrl) throw new UsageError("Set DATABASE_URL to an outside PostgreSQL, as the database's owner.")

    // As a starting server would, since the user's own nodes may not migrate, certify or sweep the token.
    const tables = await openInstallation(async () => {
      await sweepLooseKeys(new Date())
      return grantRoles(user, roles)
    })
    console.log(JSON.stringify({ user, roles, tables }, null, 2))
  },
}
