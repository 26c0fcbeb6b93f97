import { fromBase64Url, toBase64Url } from '@/lib/formats/bytes'
import type { Unsigned } from '@/lib/formats/signer'
import { signatures } from '@/lib/protocol/wallet-backend/calls'
import { serviceFailed } from '../http'
import type { PinCall } from './pin-access'

export type ToSign = { handle: string; unsigned: Unsigned }

/** Has the signer sign several things in one call. It sees their hashes and nothing else. */
export async function signRemotely<T extends ToSign>(
  call: PinCall,
  prepare: () => T[] | Promise<T[]>,
): Promise<(T & { signed: string })[]> {
  let items: T[] = []
  const answer = await call(signatures, async () => {
    items = await prepare()
    return { hashes: items.map(({ handle, unsigned }) => ({ handle, hash: toBase64Url(unsigned.hash) })) }
  })
  return items.map((item, index) => {
    const signature = answer.signatures[index]
    if (!signature) throw serviceFailed('provider', 'A signature is missing.')
    return { ...item, signed: item.unsigned.withSignature(fromBase64Url(signature)) }
  })
}
