import { parseArgs } from 'node:util'
import { identitySource as sourceInUse } from '@/lib/issuer/identity/identity-source'
import { addSource, listSources, type Source } from '@/lib/issuer/sources/source'
import { credentialTypes } from '@/lib/issuer/types/type-store'
import { config } from '@/lib/platform/config'
import { type Command, UsageError } from '../command'
import { withInstallation } from '../installation'

const describe = ({ id, name, typeIds, identitySource }: Source): object => ({
  id,
  name,
  types: typeIds.length > 0 ? typeIds : 'all',
  pids_of: identitySource,
})

export const source: Command = {
  usage: ['tessera source add --name NAME [--type TYPE]... [--pids-of IDENTITY_SOURCE]', 'tessera source list'].join(
    '\n',
  ),

  async run(args) {
    const options = {
      name: { type: 'string' },
      type: { type: 'string', multiple: true },
      'pids-of': { type: 'string' },
    } as const
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true })
    const action = positionals.join(' ')
    if (action === 'list')
      return console.log(JSON.stringify((await withInstallation(listSources)).map(describe), null, 2))
    if (action !== 'add') throw new UsageError(`Usage:\n${source.usage}`)

    const name = values.name?.trim() ?? ''
    if (!/^\P{Cc}{1,64}$/u.test(name)) throw new UsageError('--name is required: one line of at most 64 characters.')
    const { type: typeIds = [], 'pids-of': pidsOf } = values

    const { apiKey, ...added } = await withInstallation(async () => {
      const known = (await credentialTypes()).map(({ id }) => id)
      const unknown = typeIds.find((id) => !known.includes(id))
      if (unknown !== undefined)
        throw new UsageError(`There is no type "${unknown}". The types are ${known.join(', ')}.`)
      if (pidsOf !== undefined && pidsOf !== config().identitySource) {
        throw new UsageError(`--pids-of must be ${config().identitySource}, the identity source in use.`)
      }
      return addSource({ name, typeIds, identitySource: pidsOf === undefined ? null : sourceInUse().name })
    })
    console.log(JSON.stringify({ ...describe(added), api_key: apiKey }, null, 2))
  },
}
