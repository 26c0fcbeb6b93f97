import { describeIssues } from '@/lib/formats/parse'
import { configurationsOf } from '@/lib/issuer/configurations'
import { type CredentialType, credentialTypeSchema } from '@/lib/issuer/types/credential-type'
import { conflictOf, credentialTypes, saveCredentialType } from '@/lib/issuer/types/type-store'
import { jsonText } from '@/lib/protocol/schemas'
import { type Command, UsageError } from '../command'
import { withInstallation } from '../installation'
import { readGivenText } from '../read-file'

const describe = (definition: CredentialType): object => ({
  id: definition.id,
  credential_configuration_ids: configurationsOf(definition).map(({ id }) => id),
})

export const type: Command = {
  usage: ['tessera type add FILE', 'tessera type list'].join('\n'),

  async run([action, path, ...rest]) {
    let result: unknown
    if (action === 'list' && !path) result = (await withInstallation(credentialTypes)).map(describe)
    else if (action === 'add' && path && rest.length === 0) result = describe(await add(path))
    else throw new UsageError(`Usage:\n${type.usage}`)
    console.log(JSON.stringify(result, null, 2))
  },
}

async function add(path: string): Promise<CredentialType> {
  const { data: definition, error } = jsonText(credentialTypeSchema).safeParse(readGivenText(path))
  if (!definition) throw new UsageError(`${path} is not a credential type: ${describeIssues(error)}.`)
  return withInstallation(async () => {
    const conflict = await conflictOf(definition)
    if (conflict) throw new UsageError(`${path}: ${conflict}`)
    await saveCredentialType(definition)
    return definition
  })
}
