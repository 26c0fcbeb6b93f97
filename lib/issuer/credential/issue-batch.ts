import { fromSeconds } from '@/lib/formats/time'
import { spendOnce } from '@/lib/platform/spend-once'
import { credentialRequestSchema } from '@/lib/protocol/openid4vci/credential-request'
import { needsKeyAttestation } from '../configurations'
import { authorizeAccess } from './authorize-access'
import { checkKeyProofs } from './check-key-proofs'
import { defer } from './deferred'
import { configurationOf, credentialResponse, readCredentialRequest } from './read-credential-request'
import { denied, signBatch } from './sign-batch'

export async function issueBatch(http: Request): Promise<Response> {
  const now = new Date()
  const { access, dpop } = await authorizeAccess(http, 'credential', now)
  const { request, encryption } = await readCredentialRequest(http, credentialRequestSchema)
  const configuration = await configurationOf(request, access)
  const wallet = { clientId: access.clientId, needsAttestation: needsKeyAttestation(configuration) }
  const { nonce, ...proven } = await checkKeyProofs(request.proofs, wallet, now)

  const batch = {
    value: `batch:${access.tokenId}:${configuration.id}`,
    expiresAt: fromSeconds(access.exp),
    refusal: () => denied(`This access token has had its batch of ${configuration.id}.`),
  }
  const order = { configuration, ...proven }
  const signed = await signBatch(access, order, [dpop.proof, nonce, batch], now)
  if (signed !== 'deferred') return credentialResponse(200, signed, encryption)

  await spendOnce(dpop.proof, nonce, batch)
  return credentialResponse(202, await defer(access, order, now), encryption)
}
