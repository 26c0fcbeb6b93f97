import { z } from 'zod'
import { sha256Base64Url } from '@/lib/formats/bytes'
import type { Claims } from '@/lib/formats/credential'
import { database } from '@/lib/platform/database/client'
import type { IssuerOffer } from '@/lib/platform/database/generated/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { issuerIdentifier } from '@/lib/platform/identifiers'
import { keyedDigest } from '@/lib/platform/keys/keyed-digest'
import { sealer } from '@/lib/platform/keys/sealed'
import {
  type CredentialOffer,
  offerLink,
  PRE_AUTHORIZED_CODE,
  txCodeHintSchema,
} from '@/lib/protocol/openid4vci/credential-offer'
import { type AttestationConfiguration, findConfiguration } from '../configurations'
import { DATA_KEY, PERSON_KEY } from '../keys'

export const claimsSchema: z.ZodType<Claims> = z.record(z.string(), z.json())

/** Both are sealed to the offer's record. */
export const offerClaims = sealer(DATA_KEY, 'offer claims', claimsSchema)
export const offerCodes = sealer(DATA_KEY, 'offer code', z.string())

export const offerCodeDigest: (code: string) => string = sha256Base64Url

/** Keyed, since a transaction code is short enough to guess from a plain hash. */
export const txCodeDigest = (recordId: string, txCode: string, like?: string): Promise<string> =>
  keyedDigest(PERSON_KEY, `tx_code ${recordId}:${txCode}`, like)

export type OpenOffer = IssuerOffer & { configuration: AttestationConfiguration }

export const isOpen = (now: Date) =>
  ({ codeDigest: { not: null }, triesLeft: { gt: 0 }, expiresAt: { gt: now } }) as const

export async function findOpenOffer(
  key: { code: string } | { recordId: string },
  now: Date,
): Promise<OpenOffer | undefined> {
  const where = 'code' in key ? { codeDigest: offerCodeDigest(key.code) } : key
  const row = await database('issuer').issuerOffer.findFirst({ where: { AND: [where, isOpen(now)] } })
  const configuration = row && (await findConfiguration(row.configurationId))
  return row && configuration?.type ? { ...row, configuration } : undefined
}

export function offerObject(
  offer: { configurationId: string; grantType: string; txCodeHint?: unknown },
  code: string,
): CredentialOffer {
  const tx_code = txCodeHintSchema.optional().parse(offer.txCodeHint ?? undefined)
  return {
    credential_issuer: issuerIdentifier(),
    credential_configuration_ids: [offer.configurationId],
    grants:
      offer.grantType === 'authorization_code'
        ? { authorization_code: { issuer_state: code } }
        : { [PRE_AUTHORIZED_CODE]: { 'pre-authorized_code': code, tx_code } },
  }
}

/** An offer by reference, any number of times until it is used. Its address is as secret as its code, and so is the code. */
export async function serveOffer(code: string): Promise<Response> {
  const offer = await findOpenOffer({ code }, new Date())
  if (!offer) throw new HttpError(404, 'not_found', 'The offer is unknown, has expired or has been used.')
  return Response.json(offerObject(offer, code))
}

export async function linkToOpenOffer(recordId: string, now: Date): Promise<string | undefined> {
  const offer = await findOpenOffer({ recordId }, now)
  const code = offer?.sealedCode && (await offerCodes.open(offer.sealedCode, offer.recordId))
  return offer && code ? offerLink({ credential_offer: JSON.stringify(offerObject(offer, code)) }) : undefined
}
