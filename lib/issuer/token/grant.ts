import { z } from 'zod'
import { type Refuse, refusal } from '@/lib/platform/http/http-error'
import type { SingleUse } from '@/lib/platform/spend-once'
import type { AttestationStatus } from '@/lib/protocol/attestation/attestation-status'
import { type Client, clientNeeded } from '../authenticate-client'
import type { Dpop } from '../check-dpop'
import { identitySchema } from '../identity/identity'

/** What one identification or offer entitles a wallet to. It travels sealed in the tokens; the issuer keeps no copy. */
export const grantSchema = z.object({
  recordId: z.uuid(),
  configurationIds: z.array(z.string()),
  detailedIds: z.array(z.string()),
  /** ISO 8601. `startsAt` is absent when it is valid at once. */
  startsAt: z.iso.datetime().optional(),
  endsAt: z.iso.datetime(),
  /** A PID's attributes travel in the tokens. An attestation's can be larger, so the tokens hold the key to them. */
  content: z.union([
    z.object({ identity: identitySchema, issuedOn: z.iso.date() }),
    z.object({ claimsKey: z.base64url() }),
  ]),
})

export type Grant = z.infer<typeof grantSchema>

export type Entitlement = Omit<Grant, 'configurationIds' | 'detailedIds'>

/** A token request whose client and DPoP proof have been checked. */
export type TokenRequest = {
  form: Record<string, string>
  /** Absent only with a pre-authorized code. */
  client: Client | undefined
  dpop: Dpop
  /** From the DPoP key's attestation, if it came with one that has a status. */
  dpopKeyStatus: AttestationStatus | undefined
  now: Date
}

export type GrantType = (request: TokenRequest) => Promise<{ grant: Grant; seedCredential?: string }>

export const toDay = (date: Date): string => date.toISOString().slice(0, 10)

/** Only a wallet that is provably present and can be revoked may come back for more. */
export const earnsSeedCredential = (request: TokenRequest): request is TokenRequest & { client: Client } =>
  request.client?.answeredChallenge === true &&
  request.client.status !== undefined &&
  request.dpopKeyStatus !== undefined

export const proofsOf = ({ client, dpop }: TokenRequest): SingleUse[] =>
  client ? [client.proof, dpop.proof] : [dpop.proof]

export const invalidGrant: Refuse = refusal(400, 'invalid_grant')

export function clientOf({ client }: TokenRequest): Client {
  if (!client) throw clientNeeded()
  return client
}
