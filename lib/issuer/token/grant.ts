import { z } from 'zod'
import type { AttestationStatus } from '@/lib/protocol/attestation/attestation-status'
import type { Client } from '../authenticate-client'
import type { Dpop } from '../check-dpop'
import { identitySchema } from '../identity/identity'

/** What one identification entitles a wallet to. It travels sealed in the tokens; the issuer keeps no copy. */
export const grantSchema = z.object({
  recordId: z.uuid(),
  configurationIds: z.array(z.string()),
  detailedIds: z.array(z.string()),
  identity: identitySchema,
  issuedOn: z.iso.date(),
  expiresOn: z.iso.date(),
})

export type Grant = z.infer<typeof grantSchema>

/** A token request whose client and DPoP proof have been checked. */
export type TokenRequest = {
  form: Record<string, string>
  client: Client
  dpop: Dpop
  /** From the DPoP key's attestation, if it came with one that has a status. */
  dpopKeyStatus: AttestationStatus | undefined
  now: Date
}

export type GrantType = (request: TokenRequest) => Promise<{ grant: Grant; seedCredential?: string }>

export const toDay = (date: Date): string => date.toISOString().slice(0, 10)
