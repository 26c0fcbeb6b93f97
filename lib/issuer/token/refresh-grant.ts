import { database } from '@/lib/platform/database/client'
import { HttpError, refusingAs, temporarilyUnavailable } from '@/lib/platform/http/http-error'
import { validate } from '@/lib/platform/http/read-body'
import { spendOnce } from '@/lib/platform/spend-once'
import { refreshGrantSchema } from '@/lib/protocol/oauth/token'
import { challengeNeeded } from '../authenticate-client'
import { checkRecordLives } from '../lifecycle/check-record-lives'
import { attestationsStatus, recordAttestations } from '../records'
import { clientOf, type GrantType, invalidGrant } from './grant'
import { openSeedCredential } from './seed-credential'

/** A refill. The seed credential stays the same, so a lost answer loses nothing. */
export const refreshGrant: GrantType = async (tokenRequest) => {
  const { form, dpop, dpopKeyStatus, now } = tokenRequest
  const client = clientOf(tokenRequest)
  const { refresh_token, scope } = validate(refreshGrantSchema, form)
  const grant = await refusingAs(invalidGrant, () => openSeedCredential(refresh_token, { ...tokenRequest, client }))

  if (!client.answeredChallenge) throw await challengeNeeded('A refresh needs the challenge in the attestation proof.')
  if (!client.status) throw new HttpError(401, 'invalid_client', 'A refresh needs a wallet attestation with a status.')
  if (!dpopKeyStatus)
    throw new HttpError(400, 'invalid_dpop_proof', 'A refresh needs a DPoP key attestation with a status.')

  const configurationIds = scope?.split(' ') ?? grant.configurationIds
  if (!configurationIds.every((id) => grant.configurationIds.includes(id))) {
    throw new HttpError(400, 'invalid_scope', 'The scope goes beyond what was granted.')
  }
  await checkRecordLives(grant.recordId, now)
  // A wallet drops its seed credential on `invalid_grant`, so that is only for what is final.
  const status = await refusingAs(temporarilyUnavailable, () => attestationsStatus(grant.recordId, now))
  if (status === 'revoked') throw invalidGrant('An attestation behind the PID no longer holds.')
  if (status === 'suspended') throw temporarilyUnavailable('An attestation behind the PID is suspended.')

  await spendOnce(client.proof, dpop.proof)
  await recordAttestations(database('issuer'), grant.recordId, [client.status, dpopKeyStatus], now)
  return {
    grant: { ...grant, configurationIds, detailedIds: grant.detailedIds.filter((id) => configurationIds.includes(id)) },
  }
}
