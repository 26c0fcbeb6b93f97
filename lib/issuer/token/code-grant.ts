import { randomUUID } from 'node:crypto'
import { sha256Base64Url } from '@/lib/formats/bytes'
import { addSeconds, startOfDay } from '@/lib/formats/time'
import { database, transaction } from '@/lib/platform/database/client'
import { refusal } from '@/lib/platform/http/http-error'
import { validate } from '@/lib/platform/http/read-body'
import { spendOnce } from '@/lib/platform/spend-once'
import { codeGrantSchema } from '@/lib/protocol/oauth/token'
import { authorizationRequestSchema } from '../authorization/authorization'
import { codeDigestOf, openIdentification } from '../authorization/authorization-code'
import { COPY_LIFETIME, SEED_LIFETIME } from '../pid/pid-policy'
import { recordAttestations } from '../records'
import { type Grant, type GrantType, type TokenRequest, toDay } from './grant'
import { createSeedCredential } from './seed-credential'

const invalidGrant = refusal(400, 'invalid_grant')
const UNKNOWN_CODE = 'The code is unknown, has expired or has been used.'

/** Only a wallet that is provably present and can be revoked may keep the eID data for later. */
const earnsSeedCredential = ({ client, dpopKeyStatus }: TokenRequest): boolean =>
  client.answeredChallenge && client.status !== undefined && dpopKeyStatus !== undefined

export const codeGrant: GrantType = async (tokenRequest) => {
  const { form, client, dpop, dpopKeyStatus, now } = tokenRequest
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

  const { identity, personDigest, source, identifiedAt } = openIdentification(code, row.sealedIdentification)
  const withSeed = earnsSeedCredential(tokenRequest)
  const expiresAt = addSeconds(startOfDay(now), withSeed ? SEED_LIFETIME : COPY_LIFETIME)
  const grant: Grant = {
    recordId: randomUUID(),
    configurationIds: request.configurationIds,
    detailedIds: request.detailedIds,
    identity,
    issuedOn: toDay(now),
    expiresOn: toDay(expiresAt),
  }
  const seedCredential = withSeed ? await createSeedCredential(grant, tokenRequest) : undefined

  await spendOnce(client.proof, dpop.proof)
  await transaction('issuer', async (tx) => {
    const { count } = await tx.issuerAuthorization.deleteMany({ where: { id: row.id } })
    if (count === 0) throw invalidGrant(UNKNOWN_CODE)
    await tx.issuerRecord.createMany({
      data: { id: grant.recordId, personDigest, identitySource: source, identifiedAt, expiresAt },
    })
    await recordAttestations(tx, grant.recordId, [client.status, dpopKeyStatus], now)
  })
  return { grant, seedCredential }
}
