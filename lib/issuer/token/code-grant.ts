import { sha256Base64Url } from '@/lib/formats/bytes'
import { database, transaction } from '@/lib/platform/database/client'
import { validate } from '@/lib/platform/http/read-body'
import { spendOnce } from '@/lib/platform/spend-once'
import { codeGrantSchema } from '@/lib/protocol/oauth/token'
import { authorizationRequestSchema } from '../authorization/authorization'
import { codeDigestOf, openIdentification } from '../authorization/authorization-code'
import { redeemOffer } from '../offers/redeem-offer'
import { createPidRecord } from '../pid/create-pid-record'
import { clientOf, earnsSeedCredential, type GrantType, invalidGrant, proofsOf } from './grant'
import { createSeedCredential } from './seed-credential'

const UNKNOWN_CODE = 'The code is unknown, has expired or has been used.'

export const codeGrant: GrantType = async (tokenRequest) => {
  const { form, dpop, now } = tokenRequest
  const client = clientOf(tokenRequest)
  const { code, code_verifier, redirect_uri } = validate(codeGrantSchema, form)

  const row = await database('issuer').issuerAuthorization.findUnique({
    where: { codeDigest: codeDigestOf(code), expiresAt: { gt: now } },
  })
  if (!row?.sealedIdentification) throw invalidGrant(UNKNOWN_CODE)
  const request = authorizationRequestSchema.parse(row.request)
  if (request.clientId !== client.clientId) throw invalidGrant('The code belongs to another client.')
  if (request.redirectUri !== redirect_uri) throw invalidGrant('redirect_uri is not that of the authorization request.')
  if (request.codeChallenge !== sha256Base64Url(code_verifier)) throw invalidGrant('The code_verifier is wrong.')
  if (request.dpopJkt && request.dpopJkt !== dpop.jkt) throw invalidGrant('The code is bound to another DPoP key.')

  const identification = openIdentification(code, row.sealedIdentification)
  await spendOnce(...proofsOf(tokenRequest))
  const entitlement = await transaction('issuer', async (tx) => {
    const { count } = await tx.issuerAuthorization.deleteMany({ where: { id: row.id } })
    if (count === 0) throw invalidGrant(UNKNOWN_CODE)
    return 'offerId' in identification
      ? redeemOffer(tx, identification, tokenRequest)
      : createPidRecord(tx, identification, { ...tokenRequest, client })
  })

  const grant = { ...entitlement, configurationIds: request.configurationIds, detailedIds: request.detailedIds }
  return {
    grant,
    seedCredential: earnsSeedCredential(tokenRequest) ? await createSeedCredential(grant, tokenRequest) : undefined,
  }
}
