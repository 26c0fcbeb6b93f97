import { randomInt, randomUUID } from 'node:crypto'
import { z } from 'zod'
import { randomToken } from '@/lib/formats/bytes'
import { addSeconds, DAY, fromSeconds, startOfDay, toSeconds } from '@/lib/formats/time'
import type { Transaction } from '@/lib/platform/database/client'
import { invalidRequest } from '@/lib/platform/http/http-error'
import { validate } from '@/lib/platform/http/read-body'
import { walletLink } from '@/lib/platform/identifiers'
import { offerLink } from '@/lib/protocol/openid4vci/credential-offer'
import { endpointUrl } from '../endpoints'
import { subjectDigests } from '../person-digest'
import { attestationOf, type Source } from '../sources/source'
import { claimsSchemaOf } from '../types/claim-values'
import type { CredentialType } from '../types/credential-type'
import { offerClaims, offerCodeDigest, offerCodes, offerObject, txCodeDigest } from './offer'
import type { CreatedOffer, OfferRequest } from './offer-request'
import { linkReplacement } from './replacement'

const TX_CODE_TRIES = 3

/** A copy must begin within the time for which a Wallet Provider vouches for its key. */
const LATEST_START = 30 * DAY

export async function createOffer(
  tx: Transaction<'issuer'>,
  source: Source,
  request: OfferRequest,
  now: Date,
): Promise<CreatedOffer> {
  const { id: configurationId, type } = await attestationOf(source, request.credential_configuration_id)
  const { deferred } = request
  const { claims } = validate(z.object({ claims: claimsSchemaOf(type, { deferred }) }), {
    claims: request.claims ?? {},
  })
  const grantType = grantTypeOf(request, type)
  const validity = validityOf(request, type, now)

  const id = randomUUID()
  const code = randomToken()
  const txCode = request.tx_code === true ? String(randomInt(1e6)).padStart(6, '0') : request.tx_code || undefined
  const txCodeHint =
    txCode === undefined ? undefined : { input_mode: /^\d+$/.test(txCode) ? 'numeric' : 'text', length: txCode.length }
  const expiresAt = new Date(Math.min(addSeconds(now, request.expires_in).getTime(), validity.expiresAt.getTime()))
  const offer = { configurationId, grantType, txCodeHint }

  const person = await subjectDigests(source.id, request.subject)
  await linkReplacement(tx, { personDigest: { in: person.all }, type: type.id }, id)
  await tx.issuerRecord.createMany({
    data: {
      id,
      type: type.id,
      sourceId: source.id,
      personDigest: person.current,
      ...validity,
    },
  })
  await tx.issuerOffer.createMany({
    data: {
      ...offer,
      recordId: id,
      codeDigest: offerCodeDigest(code),
      sealedCode: await offerCodes.seal(code, id),
      txCodeDigest: txCode && (await txCodeDigest(id, txCode)),
      triesLeft: TX_CODE_TRIES,
      sealedClaims: await offerClaims.seal(claims, id),
      awaitsClaims: deferred,
      expiresAt,
    },
  })

  const link = offerLink(
    request.by_reference
      ? { credential_offer_uri: `${endpointUrl('offers')}/${code}` }
      : { credential_offer: JSON.stringify(offerObject(offer, code)) },
  )
  return {
    id,
    offer_url: link,
    wallet_url: walletLink(link),
    expires_at: expiresAt.toISOString(),
    tx_code: request.tx_code === true ? txCode : undefined,
  }
}

function grantTypeOf({ grant, tx_code }: OfferRequest, { pid_required }: CredentialType): string {
  const grantType = grant ?? (pid_required ? 'authorization_code' : 'pre-authorized_code')
  if (pid_required && grantType !== 'authorization_code')
    throw invalidRequest('grant: this type needs a PID, and so authorization_code.')
  if (tx_code && grantType === 'authorization_code')
    throw invalidRequest('tx_code: it goes with the pre-authorized_code grant only.')
  return grantType
}

function validityOf(
  { valid_from, valid_until }: OfferRequest,
  type: CredentialType,
  now: Date,
): { startsAt?: Date; expiresAt: Date } {
  const given = valid_from === undefined ? undefined : fromSeconds(toSeconds(new Date(valid_from)))
  const startsAt = given && given > now ? given : undefined
  if (startsAt && startsAt > addSeconds(now, LATEST_START)) throw invalidRequest('valid_from: must be within 30 days.')

  const latest = addSeconds(startsAt ?? startOfDay(now), type.validity_days * DAY)
  if (valid_until === undefined) return { startsAt, expiresAt: latest }
  // A date means the whole of that day.
  const expiresAt = fromSeconds(toSeconds(new Date(valid_until)) + (valid_until.includes('T') ? 0 : DAY))
  if (expiresAt <= (startsAt ?? now)) throw invalidRequest('valid_until: must be later than now and than valid_from.')
  if (expiresAt > addSeconds(latest, DAY))
    throw invalidRequest(`valid_until: this type lasts at most ${type.validity_days} days.`)
  return { startsAt, expiresAt }
}
