import type { Disclosure } from '@sd-jwt/core'
import type { ClaimPath, Json, TransactionHashes } from '../credential'
import { prepareJwt } from '../jose/sign-jwt'
import type { Unsigned } from '../signer'
import { toSeconds } from '../time'
import { decodeSdJwt } from './decode-sd-jwt'
import { membersOf } from './members'
import { KEY_BINDING_TYPE } from './registered-claims'

/**
 * The digests on the way to a path and under it, or nothing where it leads nowhere. The library's own
 * selection has no `null` step, and counts decoys when it numbers array entries.
 */
function digestsFor(node: Json, path: ClaimPath, disclosures: Map<string, Disclosure>): string[] | undefined {
  const [step, ...rest] = path
  const members = membersOf(node, disclosures).filter(
    ({ key }, index) => step === undefined || (Array.isArray(node) ? step === null || step === index : step === key),
  )
  const found = members.flatMap(({ value, digest }) => {
    const below = digestsFor(value, rest, disclosures)
    return below ? [digest ? [digest, ...below] : below] : []
  })
  return step === undefined || found.length > 0 ? found.flat() : undefined
}

/** Discloses what the paths select and no more. The hash is that of the Key Binding JWT. */
export async function presentSdJwt(
  token: string,
  paths: ClaimPath[],
  { audience, nonce, now }: { audience: string; nonce: string; now: Date },
  transactions?: TransactionHashes,
): Promise<Unsigned<string>> {
  const { jwt, signedPayload, disclosures, digestOf } = decodeSdJwt(token)
  const chosen = new Set(
    paths.flatMap((path) => (path.length > 0 && digestsFor(signedPayload, path, disclosures)) || []),
  )
  const sent = [...disclosures].filter(([digest]) => chosen.has(digest)).map(([, disclosure]) => disclosure.encode())
  const presented = [jwt, ...sent, ''].join('~')
  const { hash, withSignature } = prepareJwt(
    { typ: KEY_BINDING_TYPE },
    {
      iat: toSeconds(now),
      aud: audience,
      nonce,
      sd_hash: digestOf(presented),
      transaction_data_hashes: transactions?.hashes,
      transaction_data_hashes_alg: transactions?.algorithm,
    },
  )
  return { hash, withSignature: (signature) => presented + withSignature(signature) }
}
