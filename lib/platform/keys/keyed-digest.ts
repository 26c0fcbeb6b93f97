import { toBase64Url } from '@/lib/formats/bytes'
import { keyStore, keyVersions, requireKey, type StoredKey } from './key-ring'

/** One value's digest under each version of a key: `current` is to be stored, and any of `all` may have been. */
export type Digests = { current: string; first: string; all: string[] }

export const versionOf = (digest: string): number => Number.parseInt(digest, 10)

export const digestUnder = async ({ version, reference }: StoredKey, data: string): Promise<string> =>
  `${version}.${toBase64Url(await keyStore().digest(reference, data))}`

/** `<key version>.<digest>`. To compare with a stored digest, pass that as `like`, and the same version is used. */
export async function keyedDigest(purpose: string, data: string, like?: string): Promise<string> {
  return digestUnder(await requireKey(purpose, like === undefined ? undefined : versionOf(like)), data)
}

/** For looking a value up. Versions before `since` are left out, but never the one in use. */
export async function keyedDigests(purpose: string, data: string, since = 1): Promise<Digests> {
  const inUse = await requireKey(purpose)
  const keys = (await keyVersions(purpose)).filter(({ version }) => version >= Math.min(since, inUse.version))
  const all = await Promise.all(keys.map((key) => digestUnder(key, data)))
  const current = all.find((digest) => versionOf(digest) === inUse.version) as string
  return { current, first: all.at(-1) as string, all }
}
