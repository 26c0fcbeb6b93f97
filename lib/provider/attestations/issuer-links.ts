import { randomUUID } from 'node:crypto'
import { z } from 'zod'
import { publicJwkSchema } from '@/lib/formats/jose/jwk'
import { statusReferenceSchema } from '@/lib/formats/status-list/reference'
import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { allocateStatusEntry } from '@/lib/platform/status/status-entries'
import type { attestationRenewal, issuerKeys, RequestOf, ResponseOf } from '@/lib/protocol/wallet-backend/calls'
import { createKey } from '@/lib/signer/create-keys'
import type { Caller } from '../admit-instance'
import { DPOP_ATTESTATION_KEY } from '../keys'
import type { Holder } from '../serve-call'
import { signKeyAttestation, signWalletAttestation } from './sign-attestations'

const linkSchema = z.object({
  attestationKey: publicJwkSchema,
  dpopKey: publicJwkSchema,
  clientStatus: statusReferenceSchema,
  keyStatus: statusReferenceSchema,
})

type Attestations = ResponseOf<typeof attestationRenewal>

/** Keys and status entries for one issuer alone, so that two issuers cannot tell that they serve the same wallet. */
export async function createIssuerLink(holder: Holder): Promise<ResponseOf<typeof issuerKeys>> {
  // The entries first: then a revocation either finds them or has already made the keys fail.
  const clientStatus = await allocateStatusEntry('provider', holder.instanceId)
  const keyStatus = await allocateStatusEntry('provider', holder.accountId)
  const [attestationKey, dpopKey] = await Promise.all([
    createKey(holder, 'wallet_attestation'),
    createKey(holder, 'dpop'),
  ])
  const id = randomUUID()
  const link = { attestationKey: attestationKey.jwk, dpopKey: dpopKey.jwk, clientStatus, keyStatus }
  await database('provider').providerIssuerLink.createMany({ data: { id, instanceId: holder.instanceId, ...link } })
  return { issuer_id: id, attestation_key: attestationKey, dpop_key: dpopKey, ...(await attest(link, holder.now)) }
}

export async function renewAttestations(
  { instanceId, now }: Caller,
  request: RequestOf<typeof attestationRenewal>,
): Promise<Attestations> {
  const link = await database('provider').providerIssuerLink.findUnique({
    where: { id: request.issuer_id, instanceId },
  })
  if (!link) throw new HttpError(404, 'unknown_issuer_id', 'This wallet has no keys under that issuer_id.')
  return attest(linkSchema.parse(link), now)
}

async function attest(link: z.infer<typeof linkSchema>, now: Date): Promise<Attestations> {
  return {
    wallet_attestation: await signWalletAttestation(link.attestationKey, link.clientStatus, now),
    dpop_key_attestation: await signKeyAttestation(
      DPOP_ATTESTATION_KEY,
      { keys: [link.dpopKey], status: link.keyStatus },
      now,
    ),
  }
}
