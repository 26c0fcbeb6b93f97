import { verifyRegistrationResponse } from '@simplewebauthn/server'
import { decodeAttestationObject } from '@simplewebauthn/server/helpers'
import { type Bytes, fromBase64Url, toBase64Url } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { thumbprint } from '@/lib/formats/jose/jwk'
import { decodeAs } from '@/lib/formats/parse'
import { validatePath } from '@/lib/formats/x509/validate-chain'
import { type Ceremony, ES256 } from '@/lib/protocol/pseudonym/ceremony'
import type { RegistrationResponse } from '@/lib/protocol/pseudonym/responses'
import type { StoredPseudonym } from './stored-pseudonym'
import { anchorKeyOf, expectationsOf, invalidPseudonym, jwkOf, refusingFaults } from './webauthn'

const unattested = (message: string): CheckError => new CheckError('unattested_pseudonym', message)

function chainOf({ response }: RegistrationResponse): Bytes[] {
  const chain = decodeAs('attestation', 'well-formed', () => {
    const attestation = decodeAttestationObject(fromBase64Url(response.attestationObject))
    const certificates = attestation.get('fmt') === 'packed' ? attestation.get('attStmt').get('x5c') : undefined
    return certificates?.map((der) => Uint8Array.from(der))
  })
  if (!chain) throw unattested('The pseudonym has no packed attestation with a certificate.')
  return chain
}

/**
 * WebAuthn's own checks, and two that a library leaves out. A certified key may sign anything, so without the second a
 * wallet could attest a key that it keeps in software, and that would outlive its revocation.
 */
export async function verifyRegistration(
  response: RegistrationResponse,
  ceremony: Ceremony & { action: 'register' },
  { anchors, now }: { anchors: Bytes[]; now: Date },
): Promise<StoredPseudonym> {
  const path = await validatePath(chainOf(response), anchors, now).catch((error) => {
    throw error instanceof CheckError && error.code === 'untrusted_chain' ? unattested(error.message) : error
  })
  const { registrationInfo } = await refusingFaults(() =>
    verifyRegistrationResponse({
      response: { ...response, clientExtensionResults: {} },
      supportedAlgorithmIDs: [ES256],
      ...expectationsOf(ceremony),
    }),
  )
  if (!registrationInfo) throw invalidPseudonym('The signature of the attestation is wrong.')
  const { id: credentialId, publicKey } = registrationInfo.credential
  if (credentialId !== response.id) throw invalidPseudonym('The attestation is for another credential id.')

  const pseudonym = { id: ceremony.userHandle, rpId: ceremony.rpId, credentialId, publicKey: toBase64Url(publicKey) }
  if (thumbprint(jwkOf(pseudonym)) !== thumbprint(path[0].publicJwk)) {
    throw unattested("The certificate is not for the pseudonym's own key.")
  }
  return { ...pseudonym, anchorKey: anchorKeyOf((path.at(-1) ?? path[0]).der) }
}
