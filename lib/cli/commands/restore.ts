import { parseArgs } from 'node:util'
import { restoreBackup } from '../backup/restore-backup'
import { type Command, UsageError } from '../command'
import { progress } from '../progress'
import { adoptServerSettings } from '../server-settings'

export const restore: Command = {
  usage: 'tessera restore FILE [--replace]',

  async run(args) {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: { replace: { type: 'boolean', default: false } },
    })
    const [file, ...rest] = positionals
    if (!file || rest.length > 0) throw new UsageError(`Usage:\n${restore.usage}`)

    adoptServerSettings()
    const { header, keptRevocations } = await restoreBackup(file, values)
    const { createdAt, addresses } = header
    progress(`Restored the state of ${createdAt}. Serve it at ${addresses.join(', ')}, which its credentials name.`)
    progress(
      keptRevocations
        ? 'Wallets and credentials that were revoked since stay revoked. Repeat all other changes, such as purges.'
        : 'Every revocation, purge and wrong PIN since then is undone. Repeat the revocations and purges.',
    )
    console.log(JSON.stringify({ created_at: createdAt, addresses, kept_revocations: keptRevocations }, null, 2))
  },
}
