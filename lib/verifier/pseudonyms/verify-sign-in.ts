import { verifyAuthenticationResponse } from '@simplewebauthn/server'
import { type Bytes, fromBase64Url } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import type { Ceremony } from '@/lib/protocol/pseudonym/ceremony'
import type { AuthenticationResponse } from '@/lib/protocol/pseudonym/responses'
import { findPseudonym, type StoredPseudonym } from './stored-pseudonym'
import { anchorKeyOf, expectationsOf, invalidPseudonym, refusingFaults } from './webauthn'

/** The key was attested when it was registered, and signs only while its wallet is not revoked. */
export async function verifySignIn(
  response: AuthenticationResponse,
  ceremony: Ceremony & { action: 'sign_in' },
  { partyId, onlyId, anchors }: { partyId: string; onlyId: string | undefined; anchors: Bytes[] },
): Promise<StoredPseudonym> {
  const pseudonym = await findPseudonym(partyId, response.response.userHandle)
  if (pseudonym?.credentialId !== response.id || pseudonym.rpId !== ceremony.rpId) {
    throw new CheckError('unknown_pseudonym', 'The pseudonym is not registered here, or has been invalidated.')
  }
  if (onlyId !== undefined && pseudonym.id !== onlyId) {
    throw new CheckError('query_not_met', 'The pseudonym is not the one that was asked for.')
  }

  const credential = { id: pseudonym.credentialId, publicKey: fromBase64Url(pseudonym.publicKey), counter: 0 }
  const { verified } = await refusingFaults(() =>
    verifyAuthenticationResponse({
      response: { ...response, clientExtensionResults: {} },
      credential,
      ...expectationsOf(ceremony),
    }),
  )
  if (!verified) throw invalidPseudonym("The signature is not the pseudonym's.")
  if (!anchors.some((anchor) => anchorKeyOf(anchor) === pseudonym.anchorKey)) {
    throw new CheckError('unattested_pseudonym', 'The authority that vouched for the pseudonym is no longer trusted.')
  }
  return pseudonym
}
