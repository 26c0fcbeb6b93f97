import type { Bytes } from '@/lib/formats/bytes'
import { type PublicJwk, publicJwkSchema } from '@/lib/formats/jose/jwk'
import { processCache, SETTLE_SECONDS } from '../cache'
import { ConfigError, config } from '../config'
import { database } from '../database/client'
import { singleton } from '../singleton'
import type { KeyStore } from './key-store'
import { softwareKeyStore } from './software-key-store'

export type KeyKind = 'signing' | 'sealing' | 'digest'

export type StoredKey = {
  version: number
  reference: Bytes
  publicJwk: PublicJwk | undefined
  certificate: Bytes | undefined
  anchor: Bytes | undefined
  certifiedUntil: Date | undefined
}

const versionsByPurpose = processCache<StoredKey[]>('keys', SETTLE_SECONDS)

export function keyStore(): KeyStore {
  return singleton('key-store', () => {
    const { secret, keyStore } = config()
    if (keyStore === 'pkcs11') throw new ConfigError('This release has no PKCS#11 key store.')
    if (!secret) throw new ConfigError('TESSERA_SECRET must be set.')
    return softwareKeyStore(secret)
  })
}

/** The newest version of the key for a purpose, or the version asked for. */
export async function findKey(purpose: string, version?: number): Promise<StoredKey | undefined> {
  const versions = await versionsByPurpose.get(purpose, async () => {
    const rows = await database('platform').platformKey.findMany({ where: { purpose }, orderBy: { version: 'desc' } })
    if (rows.length === 0) return undefined
    return rows.map((row) => ({
      version: row.version,
      reference: row.reference,
      publicJwk: row.publicJwk ? publicJwkSchema.parse(row.publicJwk) : undefined,
      certificate: row.certificate ?? undefined,
      anchor: row.anchor ?? undefined,
      certifiedUntil: row.certifiedUntil ?? undefined,
    }))
  })
  return versions?.find((key) => version === undefined || key.version === version)
}

export async function requireKey(purpose: string, version?: number): Promise<StoredKey> {
  const key = await findKey(purpose, version)
  if (!key) throw new Error(`There is no key for ${purpose}.`)
  return key
}

export const forgetKey = (purpose: string): void => versionsByPurpose.forget(purpose)

/** Makes the first version of a key unless there is one. Of two nodes that do so at once, one wins for both. */
export async function ensureKey(purpose: string, kind: KeyKind): Promise<void> {
  if (await findKey(purpose)) return
  const store = keyStore()
  const material =
    kind === 'signing'
      ? await store.createSigningKey()
      : { reference: await (kind === 'sealing' ? store.createSealingKey() : store.createDigestKey()) }
  await database('platform').platformKey.createMany({
    data: { purpose, version: 1, store: store.name, ...material },
    skipDuplicates: true,
  })
}
