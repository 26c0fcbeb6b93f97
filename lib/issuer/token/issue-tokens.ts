import { z } from 'zod'
import { isSameKey } from '@/lib/formats/jose/jwk'
import { toSeconds } from '@/lib/formats/time'
import { HttpError, invalidRequest, refusal, refusingAs } from '@/lib/platform/http/http-error'
import { readForm } from '@/lib/platform/http/read-body'
import { trustAnchors } from '@/lib/platform/trust/trust-anchors'
import type { AttestationStatus } from '@/lib/protocol/attestation/attestation-status'
import { verifyKeyAttestation } from '@/lib/protocol/attestation/key-attestation'
import type { TokenResponse } from '@/lib/protocol/oauth/token'
import { PRE_AUTHORIZED_CODE } from '@/lib/protocol/openid4vci/credential-offer'
import { authenticateClient, claimsToBeAttested } from '../authenticate-client'
import { checkAttestationStatus } from '../check-attestation-status'
import { checkDpop, type Dpop } from '../check-dpop'
import { checkTarget } from '../check-target'
import { endpointUrl } from '../endpoints'
import { ACCESS_TOKEN_LIFETIME, createAccessToken } from './access-token'
import { codeGrant } from './code-grant'
import { preAuthorizedGrant } from './pre-authorized-grant'
import { refreshGrant } from './refresh-grant'

const GRANT_TYPES = new Map([
  ['authorization_code', codeGrant],
  ['refresh_token', refreshGrant],
  [PRE_AUTHORIZED_CODE, preAuthorizedGrant],
])

export async function issueTokens(http: Request): Promise<Response> {
  const now = new Date()
  const form = await readForm(http, z.record(z.string(), z.string()))
  if (!form.grant_type) throw invalidRequest('grant_type is missing.')
  const grantType = GRANT_TYPES.get(form.grant_type)
  if (!grantType) {
    throw new HttpError(
      400,
      'unsupported_grant_type',
      `grant_type must be one of ${[...GRANT_TYPES.keys()].join(', ')}.`,
    )
  }
  checkTarget(form)

  const isAnonymous = grantType === preAuthorizedGrant && !claimsToBeAttested(http)
  const client = isAnonymous ? undefined : await authenticateClient(http, form.client_id, now)
  const dpop = await checkDpop(http, { url: endpointUrl('token'), now, refuse: (code) => refusal(400, code) })
  const request = { form, client, dpop, dpopKeyStatus: await checkDpopKeyAttestation(dpop, now), now }
  const { grant, seedCredential } = await grantType(request)

  const details = grant.detailedIds.map((id) => ({
    type: 'openid_credential',
    credential_configuration_id: id,
    credential_identifiers: [id],
  }))
  return Response.json({
    access_token: await createAccessToken(grant, request),
    token_type: 'DPoP',
    expires_in: ACCESS_TOKEN_LIFETIME,
    scope: grant.configurationIds.join(' '),
    authorization_details: details.length > 0 ? details : undefined,
    refresh_token: seedCredential,
    refresh_token_expires_in: seedCredential ? toSeconds(new Date(grant.endsAt)) - toSeconds(now) : undefined,
  } satisfies TokenResponse)
}

async function checkDpopKeyAttestation({ attestation, key }: Dpop, now: Date): Promise<AttestationStatus | undefined> {
  if (attestation === undefined) return undefined
  const invalid = refusal(400, 'invalid_dpop_proof')
  return refusingAs(invalid, async () => {
    const { keys, status, expires } = await verifyKeyAttestation(
      attestation,
      await trustAnchors('wallet-providers'),
      now,
    )
    if (!expires) throw invalid("The DPoP key's attestation must have exp.")
    if (!keys.some((attested) => isSameKey(attested, key))) throw invalid('The DPoP key is not in its key attestation.')
    await checkAttestationStatus("DPoP key's attestation", status, now)
    return status
  })
}
