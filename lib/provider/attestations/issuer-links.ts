import { randomUUID } from 'node:crypto'
import { z } from 'zod'
import { publicJwkSchema } from '@/lib/formats/jose/jwk'
import { type StatusReference, statusReferenceSchema } from '@/lib/formats/status-list/reference'
import { database, isForeignKeyViolation } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import type { attestationRenewal, issuerKeys, RequestOf, ResponseOf } from '@/lib/protocol/wallet-backend/calls'
import { createKey } from '@/lib/signer/create-keys'
import type { Caller } from '../admit-instance'
import { DPOP_ATTESTATION_KEY } from '../keys'
import { unknownInstance } from '../refusals'
import type { Holder } from '../serve-call'
import { signKeyAttestation, signWalletAttestation } from './sign-attestations'
import { withStatusEntry } from './with-status-entry'

const linkSchema = z.object({
  attestationKey: publicJwkSchema,
  dpopKey: publicJwkSchema,
  clientStatus: statusReferenceSchema,
  keyStatus: statusReferenceSchema,
})

type Attestations = ResponseOf<typeof attestationRenewal>

/** Keys and status entries for one issuer alone, so that two issuers cannot tell that they serve the same wallet. */
export function createIssuerLink(holder: Holder): Promise<ResponseOf<typeof issuerKeys>> {
  return withStatusEntry(holder.instanceId, (clientStatus) =>
    withStatusEntry(holder.accountId, (keyStatus) => linkNewKeys(holder, clientStatus, keyStatus)),
  )
}

async function linkNewKeys(
  holder: Holder,
  clientStatus: StatusReference,
  keyStatus: StatusReference,
): Promise<ResponseOf<typeof issuerKeys>> {
  const [attestationKey, dpopKey] = await Promise.all([
    createKey(holder, 'wallet_attestation'),
    createKey(holder, 'dpop'),
  ])
  const id = randomUUID()
  const link = { attestationKey: attestationKey.jwk, dpopKey: dpopKey.jwk, clientStatus, keyStatus }
  await database('provider')
    .providerIssuerLink.createMany({ data: { id, instanceId: holder.instanceId, ...link } })
    .catch((error) => {
      throw isForeignKeyViolation(error) ? unknownInstance() : error
    })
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
