import { randomUUID } from 'node:crypto'
import { database } from '@/lib/platform/database/client'
import { apiKeyDigest, bearerKey, newApiKey, unauthorized } from '@/lib/platform/http/api-key'
import { HttpError, invalidRequest } from '@/lib/platform/http/http-error'
import { type AttestationConfiguration, type Configuration, configurations } from '../configurations'

/** An Authentic Source. With no `typeIds` it may use every attestation type; with `identitySource` it speaks for those PIDs. */
export type Source = { id: string; name: string; typeIds: string[]; identitySource: string | null }

const select = { id: true, name: true, typeIds: true, identitySource: true }

export async function addSource(source: Omit<Source, 'id'>): Promise<Source & { apiKey: string }> {
  const [id, apiKey] = [randomUUID(), newApiKey()]
  await database('issuer').issuerSource.createMany({ data: { ...source, id, apiKeyDigest: apiKeyDigest(apiKey) } })
  return { ...source, id, apiKey }
}

export const listSources = (): Promise<Source[]> =>
  database('issuer').issuerSource.findMany({ select, orderBy: { createdAt: 'asc' } })

export async function authenticateSource(request: Request): Promise<Source> {
  const where = { apiKeyDigest: apiKeyDigest(bearerKey(request, 'tessera source add')) }
  const source = await database('issuer').issuerSource.findUnique({ where, select })
  if (!source) throw unauthorized('The API key is not known.')
  return source
}

const notYours = (description: string): HttpError =>
  new HttpError(403, 'type_not_allowed', `credential_configuration_id: ${description}`)

export const mayUse = ({ typeIds, identitySource }: Source, { type }: Configuration): boolean =>
  type ? typeIds.length === 0 || typeIds.includes(type.id) : identitySource !== null

export async function configurationFor(source: Source, id: string): Promise<Configuration> {
  const all = await configurations()
  const configuration = all.find((known) => known.id === id)
  const own = all.filter((known) => mayUse(source, known)).map((known) => known.id)
  if (!configuration) throw invalidRequest(`credential_configuration_id: must be one of ${own.join(', ')}.`)
  if (!own.includes(id)) throw notYours(`this source may use only ${own.join(', ')}.`)
  return configuration
}

export async function attestationOf(source: Source, id: string): Promise<AttestationConfiguration> {
  const configuration = await configurationFor(source, id)
  if (!configuration.type) throw notYours('a PID comes from an identification, not from an offer.')
  return configuration
}
