import { z } from 'zod'
import type { CredentialContent } from '@/lib/formats/credential'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import type { CertifiedSigner } from '@/lib/formats/signer'
import type { StatusReference } from '@/lib/formats/status-list/reference'
import { addSeconds, fromSeconds, startOfDay } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { type HttpError, refusal } from '@/lib/platform/http/http-error'
import { sealer } from '@/lib/platform/keys/sealed'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import { type SingleUse, spendOnce } from '@/lib/platform/spend-once'
import { allocateStatusEntries } from '@/lib/platform/status/status-entries'
import type { AttestationStatus } from '@/lib/protocol/attestation/attestation-status'
import type { CredentialResponse } from '@/lib/protocol/openid4vci/credential-request'
import { lastMaintainedDay } from '../check-attestation-status'
import type { Configuration } from '../configurations'
import { CREDENTIAL_KEY, DATA_KEY } from '../keys'
import { stateOf } from '../lifecycle/record-state'
import { heldClaims } from '../offers/held-claims'
import { COPY_LIFETIME } from '../pid/pid-policy'
import { recordAttestations } from '../records'
import type { Access } from '../token/access-token'

export const denied = refusal(400, 'credential_request_denied')

/** Sealed to the record, and the same for all its batches. */
export const notificationIds = sealer(DATA_KEY, 'notification', z.null())

export type Order = { configuration: Configuration; keys: PublicJwk[]; statuses: (AttestationStatus | undefined)[] }

type IssueCopy = (copy: Omit<CredentialContent, 'type'>, signer: CertifiedSigner) => Promise<string>

/** Signs a copy for each key and uses up `uses`. While the claims are not there, it uses up nothing. */
export async function signBatch(
  access: Access,
  order: Order,
  uses: SingleUse[],
  now: Date,
): Promise<CredentialResponse | 'deferred'> {
  const { recordId } = access
  const issueCopy = await contentOf(access, order.configuration, now)
  if (issueCopy === 'deferred') return issueCopy

  const signer = await certifiedKey(CREDENTIAL_KEY, now)
  const period = periodOf(access, order, signer.certifiedUntil, now)
  await spendOnce(...uses)
  const references = await allocateStatusEntries('issuer', recordId, order.keys.length, signer.version)

  // This waits for a change of state that is under way. So the new entries are either reached by it or never leave.
  const time = now.toISOString()
  const noted = await database('issuer').$executeRaw`
    UPDATE issuer_record SET last_issued_at = ${time}::timestamptz, first_issued_at = coalesce(first_issued_at, ${time}::timestamptz)
    WHERE id = ${recordId}::uuid AND revoked_at IS NULL AND suspended_by = '{}' AND expires_at > ${time}::timestamptz`
  if (noted === 0) throw await notIssuable(recordId, now)
  await recordAttestations(database('issuer'), recordId, order.statuses, now)

  const credentials = order.keys.map(async (holderKey, index) => ({
    credential: await issueCopy({ holderKey, status: references[index] as StatusReference, ...period }, signer),
  }))
  return { credentials: await Promise.all(credentials), notification_id: await notificationIds.seal(null, recordId) }
}

async function notIssuable(id: string, now: Date): Promise<HttpError> {
  const record = await database('issuer').issuerRecord.findUnique({ where: { id }, omit: { sealedClaims: true } })
  const state = record ? stateOf(record, now) : 'expired'
  const ending = state === 'revoked' || state === 'expired' ? state : 'suspended'
  return refusal(400, 'credential_request_denied', { members: { state: ending } })(`The credential has been ${ending}.`)
}

async function contentOf(
  { recordId, content, endsAt }: Access,
  configuration: Configuration,
  now: Date,
): Promise<IssueCopy | 'deferred'> {
  if ('identity' in content && !configuration.type) {
    const facts = { ...content.identity, issuedOn: content.issuedOn, expiresOn: endsAt.slice(0, 10), now }
    return (copy, signer) => configuration.issue(facts, copy, signer)
  }
  const claims = 'claimsKey' in content ? await heldClaims(recordId, content.claimsKey, now) : undefined
  if (!claims || !configuration.type) throw await notIssuable(recordId, now)
  return claims === 'deferred' ? claims : (copy, signer) => configuration.issue(claims, copy, signer)
}

/** Whole days, unless a source chose otherwise: a time of its own would link the copies of a batch. */
function periodOf(
  access: Access,
  order: Order,
  certifiedUntil: Date,
  now: Date,
): { signedAt: Date; validFrom: Date; validUntil: Date } {
  const signedAt = startOfDay(now)
  const startsAt = new Date(access.startsAt ?? 0)
  const validFrom = startsAt > now ? startsAt : signedAt
  // An attestation that cannot be refilled must last. A PID without a seed credential ends soon anyway.
  const isShortLived = access.canRefill || !order.configuration.type
  const ends = [
    isShortLived ? addSeconds(startOfDay(validFrom), COPY_LIFETIME) : undefined,
    new Date(access.endsAt),
    startOfDay(certifiedUntil),
    lastMaintainedDay(order.statuses),
    access.copiesEndBy === undefined ? undefined : fromSeconds(access.copiesEndBy),
  ]
  const validUntil = new Date(Math.min(...ends.flatMap((date) => date?.getTime() ?? [])))
  if (validUntil <= now || validUntil <= validFrom) throw denied('A copy issued now would already have expired.')
  return { signedAt, validFrom, validUntil }
}
