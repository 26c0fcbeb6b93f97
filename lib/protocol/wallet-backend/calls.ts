import { z } from 'zod'
import { publicJwkSchema } from '@/lib/formats/jose/jwk'
import { statusReferenceSchema } from '@/lib/formats/status-list/reference'
import { asciiText, sha256Text } from '../schemas'
import { registrationSchema } from './authenticator-registration'

/** One operation of the wallet backend, at `<provider>/<path>`. Wallet and server share its schemas. */
export type Call<Request, Response> = { path: string; request: z.ZodType<Request>; response: z.ZodType<Response> }

export type RequestOf<C> = C extends Call<infer Request, unknown> ? Request : never
export type ResponseOf<C> = C extends Call<unknown, infer Response> ? Response : never

const call = <Request, Response>(definition: Call<Request, Response>): Call<Request, Response> => definition

export const MAX_BATCH_SIZE = 50
export const MAX_BATCHES = 8

/** The status with which the backend says that a session is over. It comes with a fresh session id. */
export const SESSION_EXPIRED = 440

export const sessionResponseSchema = z.object({ session_id: z.string(), expires_in: z.number() })

/** Joins the answer to any call in which the right PIN was proven. */
export const pinSessionSchema = z.object({ wallet_backend_session_id: z.string(), expires_in: z.number() })

const handleSchema = asciiText(1000)

export const remoteKeySchema = z.object({ handle: handleSchema, jwk: publicJwkSchema })

export type RemoteKey = z.infer<typeof remoteKeySchema>

const unlockRequestSchema = z.discriminatedUnion('unlock_method', [
  z.object({ unlock_method: z.enum(['passkey_prf', 'passkey']), registration: registrationSchema }),
  z.object({ unlock_method: z.literal('passphrase') }),
])

export type UnlockRequest = z.infer<typeof unlockRequestSchema>

/** The portal's word that an account has agreed to this wallet, and the secret that shows that this browser asked. */
const accountGrantSchema = z.object({ activation_code: asciiText(100), code_verifier: asciiText(128) })

export type AccountGrant = z.infer<typeof accountGrantSchema>

export const activation = call({
  path: 'instances',
  request: z.intersection(unlockRequestSchema, accountGrantSchema),
  response: z.object({
    instance_id: z.uuid(),
    client_id: z.string(),
    status_list: statusReferenceSchema,
    trust_anchor: z.base64(),
  }),
})

const attestationsSchema = z.object({ wallet_attestation: z.string(), dpop_key_attestation: z.string() })

/** Makes the keys that a wallet shows to one issuer. `issuer_id` is random and says nothing of the issuer. */
export const issuerKeys = call({
  path: 'issuer-keys',
  request: z.object({}),
  response: attestationsSchema.extend({
    issuer_id: z.uuid(),
    attestation_key: remoteKeySchema,
    dpop_key: remoteKeySchema,
  }),
})

export const attestationRenewal = call({
  path: 'attestations',
  request: z.object({ issuer_id: z.uuid() }),
  response: attestationsSchema,
})

export const batchKeys = call({
  path: 'batch-keys',
  request: z.object({
    batches: z
      .array(z.object({ count: z.int().min(1).max(MAX_BATCH_SIZE), nonce: z.string().max(2000).optional() }))
      .min(1)
      .max(MAX_BATCHES),
  }),
  response: z.object({ batches: z.array(z.object({ key_attestation: z.string(), keys: z.array(remoteKeySchema) })) }),
})

/** A new key for one pseudonym. `chain` certifies it, its own certificate first. The provider does not learn for whom. */
export const pseudonymKey = call({
  path: 'pseudonym-keys',
  request: z.object({}),
  response: remoteKeySchema.extend({ chain: z.array(z.base64()).min(1) }),
})

export const signatures = call({
  path: 'signer/signatures',
  request: z.object({
    hashes: z
      .array(z.object({ handle: handleSchema, hash: sha256Text }))
      .min(1)
      .max(MAX_BATCH_SIZE * 2),
    /** For one pseudonym key and some credential keys: asks for the provider's word that they are one account's. */
    associate: z.boolean().optional(),
  }),
  response: z.object({ signatures: z.array(z.base64url()), key_association: z.string().optional() }),
})

/** Ends whole batches, or pseudonyms: one handle stands for all keys of its seed. */
export const release = call({
  path: 'signer/releases',
  request: z.object({ handles: z.array(handleSchema).min(1).max(100) }),
  response: z.object({}),
})

/** How the instance stands. It also tells the provider which browser version is in use now. */
export const checkIn = call({
  path: 'check-in',
  request: z.object({}),
  response: z.object({ tries_left: z.int().optional() }),
})

export const pinChange = call({
  path: 'signer/pin',
  request: z.object({ new_pin_key: publicJwkSchema }),
  response: z.object({}),
})

/** Ends every key and the PIN with them. Safe to repeat. */
export const accountDeletion = call({ path: 'signer/account-deletion', request: z.object({}), response: z.object({}) })

/** After a deletion: the PIN in this call's proof becomes the PIN. */
export const accountCreation = call({ path: 'signer/accounts', request: z.object({}), response: z.object({}) })

export const removal = call({ path: 'removal', request: z.object({}), response: z.object({}) })
