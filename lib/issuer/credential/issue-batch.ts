import type { StatusReference } from '@/lib/formats/status-list/reference'
import { addSeconds, fromSeconds, startOfDay } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { refusal } from '@/lib/platform/http/http-error'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import { spendOnce } from '@/lib/platform/spend-once'
import { allocateStatusEntries } from '@/lib/platform/status/status-entries'
import { lastMaintainedDay } from '../check-attestation-status'
import { CREDENTIAL_KEY } from '../keys'
import { COPY_LIFETIME } from '../pid/pid-policy'
import { isRecordValid, recordAttestations } from '../records'
import { authorizeAccess } from './authorize-access'
import { checkKeyProofs } from './check-key-proofs'
import { credentialResponse, readCredentialRequest } from './read-credential-request'

const denied = refusal(400, 'credential_request_denied')

export async function issueBatch(http: Request): Promise<Response> {
  const now = new Date()
  const { access, dpop } = await authorizeAccess(http, now)
  const { configurationId, configuration, proofs, encryption } = await readCredentialRequest(http, access)
  const { keys, statuses, nonce } = await checkKeyProofs(proofs, access.clientId, now)
  const signer = await certifiedKey(CREDENTIAL_KEY, now)

  // Whole days only: a time of its own would link the copies of a batch.
  const validFrom = startOfDay(now)
  const validUntil = earliest(
    addSeconds(validFrom, COPY_LIFETIME),
    new Date(access.expiresOn),
    startOfDay(signer.certifiedUntil),
    lastMaintainedDay(statuses),
    access.copiesEndBy === undefined ? undefined : fromSeconds(access.copiesEndBy),
  )
  if (validUntil <= now) throw denied('A copy issued now would already have expired.')

  await spendOnce(dpop.proof, nonce, {
    value: `batch:${access.tokenId}:${configurationId}`,
    expiresAt: fromSeconds(access.exp),
    refusal: () => denied(`This access token has had its batch of ${configurationId}.`),
  })
  const references = await allocateStatusEntries('issuer', access.recordId, keys.length)
  if (!(await isRecordValid(access.recordId, now))) throw denied('The PID has been revoked.')
  await recordAttestations(database('issuer'), access.recordId, statuses, now)

  const facts = { ...access.identity, issuedOn: access.issuedOn, expiresOn: access.expiresOn, now }
  const credentials = keys.map(async (holderKey, index) => {
    const status = references[index] as StatusReference
    return { credential: await configuration.issue(facts, { holderKey, status, validFrom, validUntil }, signer) }
  })
  return credentialResponse({ credentials: await Promise.all(credentials) }, encryption)
}

const earliest = (...dates: (Date | undefined)[]): Date =>
  new Date(Math.min(...dates.flatMap((date) => date?.getTime() ?? [])))
