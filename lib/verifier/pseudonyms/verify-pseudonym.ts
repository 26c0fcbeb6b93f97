import { fromBase64Url, fromUtf8 } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { decodeAs, parseAs } from '@/lib/formats/parse'
import type { Exchange } from '@/lib/platform/exchange/exchange'
import { trustAnchors } from '@/lib/platform/trust/trust-anchors'
import { type Ceremony, originOf } from '@/lib/protocol/pseudonym/ceremony'
import { areAssociated } from '@/lib/protocol/pseudonym/key-association'
import {
  authenticationResponseSchema,
  type CeremonyResponse,
  registrationResponseSchema,
  requestBindingSchema,
} from '@/lib/protocol/pseudonym/responses'
import type { PseudonymRequest, VerifiedPseudonym } from '@/lib/protocol/verifier-api/pseudonyms'
import type { StoredPseudonym } from './stored-pseudonym'
import { verifyRegistration } from './verify-registration'
import { verifySignIn } from './verify-sign-in'
import { jwkOf } from './webauthn'

export type PseudonymExpectations = {
  partyId: string
  asked: PseudonymRequest
  ceremony: Ceremony
  exchange: Exchange
  /** One for each credential that was shown; absent where it is bound to no key. */
  holderKeys: (PublicJwk | undefined)[]
  now: Date
}

/** `registered` is for storing once the request is verified. */
export async function verifyPseudonym(
  response: CeremonyResponse,
  expected: PseudonymExpectations,
): Promise<{ pseudonym: VerifiedPseudonym; registered: StoredPseudonym | undefined }> {
  const { action, rpId, challenge } = expected.ceremony
  checkBinding(response, expected.exchange)
  const stored = await verifyCeremony(response, expected)

  const sameUser = await isSameUser(response, stored, expected)
  if (sameUser === false && expected.asked.require_same_user !== false) {
    throw new CheckError('not_same_user', "Nothing shows that the credentials are in the pseudonym's own wallet.")
  }
  const key = { rp_id: rpId, credential_id: stored.credentialId, public_key: stored.publicKey }
  const webauthn = { ...key, origin: originOf(rpId), challenge, response }
  return {
    pseudonym: { id: stored.id, action, attested_wallet: true, same_user: sameUser, webauthn },
    registered: action === 'register' ? stored : undefined,
  }
}

/** The challenge may be the Relying Party's own, and is the same for every way in. The nonce is neither. */
function checkBinding({ response }: CeremonyResponse, exchange: Exchange): void {
  const clientData = decodeAs('client data', 'JSON', () => JSON.parse(fromUtf8(fromBase64Url(response.clientDataJSON))))
  const { aud, nonce } = parseAs('client data', requestBindingSchema, clientData).openid4vp
  if (nonce !== exchange.nonce) throw new CheckError('wrong_nonce', 'The pseudonym was used for another request.')
  if (aud !== ('origin' in exchange ? `origin:${exchange.origin}` : exchange.clientId)) {
    throw new CheckError('wrong_audience', 'The pseudonym was used for another verifier.')
  }
}

async function verifyCeremony(
  response: CeremonyResponse,
  { partyId, asked, ceremony, now }: PseudonymExpectations,
): Promise<StoredPseudonym> {
  const anchors = await trustAnchors('pseudonyms')
  return ceremony.action === 'register'
    ? verifyRegistration(parseAs('registration', registrationResponseSchema, response), ceremony, { anchors, now })
    : verifySignIn(parseAs('assertion', authenticationResponseSchema, response), ceremony, {
        partyId,
        onlyId: asked.id,
        anchors,
      })
}

async function isSameUser(
  { clientExtensionResults: { keyAssociation } }: CeremonyResponse,
  pseudonym: StoredPseudonym,
  { holderKeys, now }: PseudonymExpectations,
): Promise<boolean | undefined> {
  if (holderKeys.length === 0) return undefined
  const credentialKeys = holderKeys.filter((key) => key !== undefined)
  if (!keyAssociation || credentialKeys.length < holderKeys.length) return false
  const trust = { anchors: await trustAnchors('wallet-providers'), now }
  return areAssociated(keyAssociation, { pseudonymKey: jwkOf(pseudonym), credentialKeys }, trust)
}
