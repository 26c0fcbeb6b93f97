import { fromBase64Url, toBase64Url } from '@/lib/formats/bytes'
import type { Unsigned } from '@/lib/formats/signer'
import type { CeremonyResponse } from '@/lib/protocol/pseudonym/responses'
import { signatures } from '@/lib/protocol/wallet-backend/calls'
import { serviceFailed } from '../http'
import type { PinCall } from './pin-access'

export type ToSign<T = string> = { handle: string; unsigned: Unsigned<T> }

const hashOf = ({ handle, unsigned }: ToSign<unknown>) => ({ handle, hash: toBase64Url(unsigned.hash) })

function finish<T>({ unsigned }: ToSign<T>, signature: string | undefined): T {
  if (!signature) throw serviceFailed('provider', 'A signature is missing.')
  return unsigned.withSignature(fromBase64Url(signature))
}

const finishAll = <T extends ToSign>(items: T[], made: string[]): (T & { signed: string })[] =>
  items.map((item, index) => ({ ...item, signed: finish(item, made[index]) }))

/** Has the signer sign several things in one call. It sees their hashes and nothing else. */
export async function signRemotely<T extends ToSign>(
  call: PinCall,
  prepare: () => T[] | Promise<T[]>,
): Promise<(T & { signed: string })[]> {
  let items: T[] = []
  const answer = await call(signatures, async () => {
    items = await prepare()
    return { hashes: items.map(hashOf) }
  })
  return finishAll(items, answer.signatures)
}

/** The same with a pseudonym. If credentials go along, the provider vouches that all the keys are one wallet's. */
export async function signWithPseudonym<T extends ToSign>(
  call: PinCall,
  pseudonym: ToSign<CeremonyResponse>,
  prepare: () => Promise<T[]>,
): Promise<{ presentations: (T & { signed: string })[]; response: CeremonyResponse }> {
  let items: T[] = []
  const answer = await call(signatures, async () => {
    items = await prepare()
    return { hashes: [...items, pseudonym].map(hashOf), ...(items.length > 0 && { associate: true as const }) }
  })
  const keyAssociation = answer.key_association
  if (items.length > 0 && !keyAssociation) throw serviceFailed('provider', 'The key association is missing.')
  return {
    presentations: finishAll(items, answer.signatures),
    response: { ...finish(pseudonym, answer.signatures[items.length]), clientExtensionResults: { keyAssociation } },
  }
}
