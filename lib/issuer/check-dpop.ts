import { thumbprint } from '@/lib/formats/jose/jwk'
import { proofExpiry } from '@/lib/formats/time'
import { type Refuse, refusingAs } from '@/lib/platform/http/http-error'
import type { SingleUse } from '@/lib/platform/spend-once'
import { type DpopProof, verifyDpopProof } from '@/lib/protocol/oauth/dpop'
import { dpopNonces } from './nonces'

export type Dpop = DpopProof & { jkt: string; proof: SingleUse }

export type DpopCheck = {
  url: string
  accessToken?: string
  now: Date
  /** The token endpoint refuses with 400, the credential endpoint with 401. */
  refuse(code: 'invalid_dpop_proof' | 'use_dpop_nonce'): Refuse
}

/** Leaves the nonce unchecked: enough at PAR, where a proof only names the key. */
export async function readDpop(request: Request, { url, accessToken, now, refuse }: DpopCheck): Promise<Dpop> {
  const invalid = refuse('invalid_dpop_proof')
  const jwt = request.headers.get('dpop')
  if (!jwt) throw invalid('Send a DPoP proof.')

  const dpop = await refusingAs(invalid, () => verifyDpopProof(jwt, { method: request.method, url, accessToken, now }))
  const jkt = thumbprint(dpop.key)
  const proof = {
    value: `dpop proof:${jkt}:${dpop.jti}`,
    expiresAt: proofExpiry(dpop.iat),
    refusal: () => invalid('The DPoP proof has been used before.'),
  }
  return { ...dpop, jkt, proof }
}

export async function checkDpop(request: Request, check: DpopCheck): Promise<Dpop> {
  const dpop = await readDpop(request, check)
  if (!dpop.nonce || !(await dpopNonces.expiryOf(dpop.nonce, check.now))) {
    throw check.refuse('use_dpop_nonce')('Put the DPoP-Nonce of this answer into the proof.')
  }
  return dpop
}
