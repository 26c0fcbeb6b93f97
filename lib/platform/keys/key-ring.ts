import type { Bytes } from '@/lib/formats/bytes'
import { type PublicJwk, publicJwkSchema } from '@/lib/formats/jose/jwk'
import { addSeconds, HOUR } from '@/lib/formats/time'
import { processCache, SETTLE_SECONDS } from '../cache'
import { ConfigError, config } from '../config'
import { database } from '../database/client'
import { singleton } from '../singleton'
import type { KeyStore } from './key-store'
import { openKeyStore } from './open-key-store'

export type KeyKind = 'signing' | 'agreement' | 'sealing' | 'digest' | 'wrapping'

export type StoredKey = {
  version: number
  reference: Bytes
  publicJwk: PublicJwk | undefined
  certificate: Bytes | undefined
  links: Bytes[]
  anchor: Bytes | undefined
  certifiedUntil: Date | undefined
  /** Undefined while the version is only prepared: accepted, but not yet used for anything new. */
  usedFrom: Date | undefined
}

export type KeyMaterial = { store: string; reference: Bytes; publicJwk?: PublicJwk }

const versionsByPurpose = processCache<StoredKey[]>('keys', SETTLE_SECONDS)

export const keyStore = (): KeyStore => singleton('key-store', openKeyStore)

/** Newest first. */
export async function keyVersions(purpose: string): Promise<StoredKey[]> {
  const versions = await versionsByPurpose.get(purpose, async () => {
    const rows = await database('platform').platformKey.findMany({ where: { purpose }, orderBy: { version: 'desc' } })
    if (rows.length === 0) return undefined
    const foreign = rows.find(({ store }) => store !== config().keyStore)
    if (foreign) throw new ConfigError(`TESSERA_KEY_STORE must be ${foreign.store}, which holds this database's keys.`)
    return rows.map((row) => ({
      version: row.version,
      reference: row.reference,
      publicJwk: row.publicJwk ? publicJwkSchema.parse(row.publicJwk) : undefined,
      certificate: row.certificate ?? undefined,
      links: row.links,
      anchor: row.anchor ?? undefined,
      certifiedUntil: row.certifiedUntil ?? undefined,
      usedFrom: row.usedFrom ?? undefined,
    }))
  })
  return versions ?? []
}

/** The version of the key for a purpose that is in use, or the version asked for. */
export async function findKey(purpose: string, version?: number): Promise<StoredKey | undefined> {
  return (await keyVersions(purpose)).find((key) => (version === undefined ? key.usedFrom : key.version === version))
}

export async function requireKey(purpose: string, version?: number): Promise<StoredKey> {
  const key = await findKey(purpose, version)
  if (!key) throw new Error(`There is no key for ${purpose}.`)
  return key
}

export const forgetKey = (purpose: string): void => versionsByPurpose.forget(purpose)

async function generate(store: KeyStore, kind: KeyKind): Promise<Omit<KeyMaterial, 'store'>> {
  if (kind === 'signing') return store.createSigningKey()
  const create = {
    agreement: store.createAgreementKey,
    sealing: store.createSealingKey,
    digest: store.createDigestKey,
    wrapping: store.createWrappingKey,
  }[kind]
  if (!create) throw new Error(`The ${store.name} key store has no ${kind} keys.`)
  return { reference: await create() }
}

/** A key for the caller to record. If that never happens, as after a lost race or a rollback, it is swept. */
export async function createKeyMaterial(kind: KeyKind): Promise<KeyMaterial> {
  const store = keyStore()
  const material = await generate(store, kind)
  if (store.destroy) {
    const data = { reference: material.reference, dueAt: addSeconds(new Date(), HOUR) }
    await database('platform').platformLooseKey.createMany({ data })
  }
  return { store: store.name, ...material }
}

/** Makes the first version of a key unless there is one. Of two nodes that do so at once, one wins for both. */
export async function ensureKey(purpose: string, kind: KeyKind): Promise<void> {
  if (await findKey(purpose)) return
  await database('platform').platformKey.createMany({
    data: { purpose, version: 1, ...(await createKeyMaterial(kind)) },
    skipDuplicates: true,
  })
}
