import { z } from 'zod'
import { withTrimmedTexts } from '@/lib/formats/read-json'
import { configurationsOf } from '@/lib/issuer/configurations'
import { type CredentialType, credentialTypeSchema } from '@/lib/issuer/types/credential-type'
import { conflictOf, credentialTypes, saveCredentialType } from '@/lib/issuer/types/type-store'
import { type Command, UsageError } from '../command'
import { withInstallation } from '../installation'
import { readGivenJson } from '../read-file'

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
  // A stray space in a vct would make a type that no verifier asks for.
  const definition = readGivenJson(path, 'a credential type', z.preprocess(withTrimmedTexts, credentialTypeSchema))
  return withInstallation(async () => {
    const conflict = await conflictOf(definition)
    if (conflict) throw new UsageError(`${path}: ${conflict}`)
    await saveCredentialType(definition)
    return definition
  })
}
