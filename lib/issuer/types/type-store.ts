import { processCache, SETTLE_SECONDS } from '@/lib/platform/cache'
import { database } from '@/lib/platform/database/client'
import { type CredentialType, credentialTypeSchema } from './credential-type'
import drivingLicence from './driving-licence.json'
import libraryCard from './library-card.json'

const cache = processCache<CredentialType[]>('credential-types', SETTLE_SECONDS)

/** Those that Tessera comes with, and an operator's, which take the place of one with the same id. */
export function credentialTypes(): Promise<CredentialType[]> {
  return cache.get('all', async () => {
    const rows = await database('issuer').issuerCredentialType.findMany({ orderBy: { id: 'asc' } })
    const types = [libraryCard, drivingLicence, ...rows.map(({ definition }) => definition)].map((type) =>
      credentialTypeSchema.parse(type),
    )
    return [...new Map(types.map((type) => [type.id, type])).values()]
  })
}

const namesOf = ({ formats }: CredentialType): string[] =>
  [formats['dc+sd-jwt']?.vct ?? [], formats.mso_mdoc?.doctype ?? []].flat()

/** Why a type cannot be saved, if it cannot. Wallets hold credentials of the earlier definition, and must be able to refill. */
export async function conflictOf(type: CredentialType): Promise<string | undefined> {
  const known = await credentialTypes()
  const clash = known.find(
    (other) => other.id !== type.id && namesOf(other).some((name) => namesOf(type).includes(name)),
  )
  if (clash) return `Its vct or doctype belongs to the type ${clash.id}.`

  const earlier = known.find(({ id }) => id === type.id)
  const lostName = earlier && namesOf(earlier).find((name) => !namesOf(type).includes(name))
  if (lostName) return `It drops ${lostName}, which the type ${type.id} has now. Give it a new id.`
  const namespace = earlier?.formats.mso_mdoc?.namespace
  if (namespace && namespace !== type.formats.mso_mdoc?.namespace)
    return `It changes the namespace ${namespace}. Give it a new id.`
  const lostClaim = earlier?.claims.find(
    (old) => !type.claims.some((claim) => claim.name === old.name && claim.type === old.type),
  )
  return lostClaim && `It drops the claim ${lostClaim.name} or changes its type. Give it a new id.`
}

export async function saveCredentialType(type: CredentialType): Promise<void> {
  const row = { id: type.id, definition: type }
  await database('issuer').issuerCredentialType.upsert({ where: { id: type.id }, create: row, update: row })
  cache.forget('all')
}
