import { z } from 'zod'
import { randomToken } from '@/lib/formats/bytes'
import { publicJwkSchema } from '@/lib/formats/jose/jwk'
import { statusReferenceSchema } from '@/lib/formats/status-list/reference'
import { fromSeconds, toSeconds } from '@/lib/formats/time'
import { HttpError, refusingAs } from '@/lib/platform/http/http-error'
import { sealer } from '@/lib/platform/keys/sealed'
import { spendOnce } from '@/lib/platform/spend-once'
import { type CredentialResponse, deferredRequestSchema } from '@/lib/protocol/openid4vci/credential-request'
import { checkAttestationStatus } from '../check-attestation-status'
import { findConfiguration } from '../configurations'
import { DATA_KEY } from '../keys'
import { MAX_OFFER_LIFETIME } from '../offers/offer-request'
import type { Access } from '../token/access-token'
import { authorizeAccess } from './authorize-access'
import { credentialResponse, readCredentialRequest } from './read-credential-request'
import { denied, type Order, signBatch } from './sign-batch'

/** Seconds between a wallet's questions. */
const INTERVAL = 5

// The holder's keys wait inside the transaction id, so the issuer stores none.
const transactions = sealer(
  DATA_KEY,
  'deferred transaction',
  z.object({
    id: z.string(),
    exp: z.number(),
    configurationId: z.string(),
    keys: z.array(publicJwkSchema),
    statuses: z.array(z.object({ reference: statusReferenceSchema, maintainedUntil: z.number().optional() })),
  }),
)

const invalidTransaction = (): HttpError =>
  new HttpError(400, 'invalid_transaction_id', 'The transaction_id is unknown, has expired or has been used.')

export async function defer(
  { recordId }: Access,
  { configuration, keys, statuses }: Order,
  now: Date,
): Promise<CredentialResponse> {
  const waiting = {
    id: randomToken(16),
    exp: toSeconds(now) + MAX_OFFER_LIFETIME,
    configurationId: configuration.id,
    keys,
    statuses: statuses.filter((status) => status !== undefined),
  }
  return { transaction_id: await transactions.seal(waiting, recordId), interval: INTERVAL }
}

export async function issueDeferred(http: Request): Promise<Response> {
  const now = new Date()
  const { access, dpop } = await authorizeAccess(http, 'deferred', now)
  const { request, encryption } = await readCredentialRequest(http, deferredRequestSchema)
  const waiting = await transactions.open(request.transaction_id, access.recordId)
  const configuration = waiting && waiting.exp > toSeconds(now) && (await findConfiguration(waiting.configurationId))
  if (!waiting || !configuration) throw invalidTransaction()
  await refusingAs(denied, () =>
    Promise.all(waiting.statuses.map((status) => checkAttestationStatus('key attestation', status, now))),
  )

  const once = { value: `deferred:${waiting.id}`, expiresAt: fromSeconds(waiting.exp), refusal: invalidTransaction }
  const signed = await signBatch(access, { ...waiting, configuration }, [dpop.proof, once], now)
  if (signed !== 'deferred') return credentialResponse(200, signed, encryption)

  await spendOnce(dpop.proof)
  return credentialResponse(202, { transaction_id: request.transaction_id, interval: INTERVAL }, encryption)
}
