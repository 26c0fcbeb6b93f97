import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { makeBackup } from '../backup/make-backup'
import { type Command, UsageError } from '../command'
import { progress } from '../progress'
import { adoptServerSettings } from '../server-settings'

export const backup: Command = {
  usage: 'tessera backup [FILE]',

  async run(args) {
    const now = new Date()
    const dated = `tessera-${now.toISOString().replace(/[-:]|\.\d+/g, '')}.backup`
    const [name = dated, ...rest] = parseArgs({ args, allowPositionals: true }).positionals
    if (name === '-') throw new UsageError('A backup goes to a file, not to standard output.')
    if (!name || rest.length > 0) throw new UsageError(`Usage:\n${backup.usage}`)

    adoptServerSettings()
    const file = resolve(name)
    const { holdsSecret } = await makeBackup(file, now)
    progress(
      holdsSecret
        ? "The file holds this installation's secret: whoever can read it has all its keys and data."
        : 'The file is encrypted, and of no use without TESSERA_SECRET. Keep that safe, and somewhere else.',
    )
    console.log(JSON.stringify({ file, created_at: now, holds_secret: holdsSecret }, null, 2))
  },
}
