import { toBase64Url } from '@/lib/formats/bytes'
import { keyStore, requireKey } from './key-ring'

/** `<key version>.<digest>`. To compare with a stored digest, pass that as `like`, and the same version is used. */
export async function keyedDigest(purpose: string, data: string, like?: string): Promise<string> {
  const key = await requireKey(purpose, like === undefined ? undefined : Number.parseInt(like, 10))
  return `${key.version}.${toBase64Url(await keyStore().digest(key.reference, data))}`
}
