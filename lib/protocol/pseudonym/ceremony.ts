import { z } from 'zod'
import { parseAs } from '@/lib/formats/parse'
import type { CredentialQuery, DcqlQuery } from '../dcql/query'

// A WebAuthn ceremony as a DCQL credential query. Members of the options that are not named here are ignored.

export const WEBAUTHN = 'webauthn'

export const ES256 = -7

const bytes = (min: number, max: number) =>
  z
    .base64url(`must be ${min} to ${max} bytes in base64url`)
    .min(Math.ceil((min * 4) / 3), `must have at least ${min} bytes`)
    .max(Math.ceil((max * 4) / 3), `must have at most ${max} bytes`)

export const challengeSchema: z.ZodType<string, string> = bytes(16, 256)
export const credentialIdSchema: z.ZodType<string, string> = bytes(16, 1023)
export const userHandleSchema: z.ZodType<string, string> = bytes(1, 64)

const rpId = z.string().min(1).max(253)

const creationOptionsSchema = z.object({
  rp: z.object({ id: rpId }),
  user: z.object({ id: userHandleSchema }),
  challenge: challengeSchema,
  pubKeyCredParams: z
    .array(z.object({ alg: z.int() }))
    .refine((offered) => offered.length === 0 || offered.some(({ alg }) => alg === ES256), 'must offer ES256'),
})

const requestOptionsSchema = z.object({
  rpId,
  challenge: challengeSchema,
  allowCredentials: z
    .array(z.object({ id: credentialIdSchema }))
    .max(64)
    .default([]),
})

type Common = { queryId: string; rpId: string; challenge: string }

/** With an empty `allowed`, the person chooses among all their pseudonyms at this Relying Party. */
export type Ceremony =
  (Common & { action: 'register'; userHandle: string }) | (Common & { action: 'sign_in'; allowed: string[] })

export const isCeremony = ({ format }: CredentialQuery): boolean => format === WEBAUTHN

export function readCeremony({ id: queryId, meta }: CredentialQuery): Ceremony {
  const only = z.never('must not come with the other kind of options').optional()
  if (meta.creation_options !== undefined) {
    const schema = z.object({ creation_options: creationOptionsSchema, request_options: only })
    const { rp, user, challenge } = parseAs('pseudonym query', schema, meta).creation_options
    return { action: 'register', queryId, rpId: rp.id, challenge, userHandle: user.id }
  }
  const schema = z.object({ request_options: requestOptionsSchema })
  const { allowCredentials, ...options } = parseAs('pseudonym query', schema, meta).request_options
  return { action: 'sign_in', queryId, ...options, allowed: allowCredentials.map(({ id }) => id) }
}

/** A request has at most one, so that no Relying Party can ask whether two pseudonyms are one person's. */
export function ceremonyIn({ credentials }: DcqlQuery): Ceremony | undefined {
  const schema = z.array(z.custom<CredentialQuery>()).max(1, 'must ask for one pseudonym at most')
  return parseAs('query', schema, credentials.filter(isCeremony)).map(readCeremony)[0]
}

/** `rpName` is for libraries that insist on it. A wallet shows the name in the access certificate. */
export function ceremonyQuery(ceremony: Ceremony, rpName: string): CredentialQuery {
  const { queryId: id, rpId, challenge } = ceremony
  if (ceremony.action === 'sign_in') {
    const allowCredentials = ceremony.allowed.map((credentialId) => ({ type: 'public-key', id: credentialId }))
    return {
      id,
      format: WEBAUTHN,
      meta: { request_options: { rpId, challenge, allowCredentials, userVerification: 'required' } },
    }
  }
  const creation_options = {
    rp: { id: rpId, name: rpName },
    user: { id: ceremony.userHandle, name: 'pseudonym', displayName: '' },
    challenge,
    pubKeyCredParams: [{ type: 'public-key', alg: ES256 }],
    authenticatorSelection: { residentKey: 'required', userVerification: 'required' },
    attestation: 'direct',
  }
  return { id, format: WEBAUTHN, meta: { creation_options } }
}

/** No page makes the call, so the client data names the RP ID's own origin. */
export const originOf = (rpId: string): string => `https://${rpId}`
