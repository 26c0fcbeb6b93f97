import { type Bytes, concatBytes, fromBase64Url, sha256, toBase64Url, utf8 } from '@/lib/formats/bytes'
import { encodeCbor } from '@/lib/formats/cose/cbor'
import { toCoseKey } from '@/lib/formats/cose/cose-key'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import type { Unsigned } from '@/lib/formats/signer'
import { toDerSignature } from '@/lib/formats/x509/ecdsa-signature'
import { type Ceremony, ES256, originOf } from './ceremony'
import type { AuthenticationResponse, RegistrationResponse, RequestBinding } from './responses'

// The wallet as WebAuthn client and authenticator. Beside the key and its ids, every wallet writes the same.

/** 6c7a3f0e-52d1-4b8e-9a47-7e55e4a1d0c5, for all Tessera wallets. */
const AAGUID = fromBase64Url('bHo_DlLRS46aR35V5KHQxQ')

const FLAGS = { userPresent: 0x01, userVerified: 0x04, attestedCredential: 0x40 }

/** A counter would tell a Relying Party how often the wallet is used. */
const NO_COUNTER = new Uint8Array(4)

function toSign({ action, rpId, challenge }: Ceremony, openid4vp: RequestBinding, attested?: Bytes) {
  const type = action === 'register' ? 'webauthn.create' : 'webauthn.get'
  const clientData = utf8(JSON.stringify({ type, challenge, origin: originOf(rpId), crossOrigin: false, openid4vp }))
  const flags = FLAGS.userPresent | FLAGS.userVerified | (attested ? FLAGS.attestedCredential : 0)
  const authData = concatBytes([sha256(rpId), Uint8Array.of(flags), NO_COUNTER, attested ?? new Uint8Array()])
  return {
    authData,
    clientDataJSON: toBase64Url(clientData),
    hash: sha256(concatBytes([authData, sha256(clientData)])),
  }
}

const credentialOf = (id: string) => ({ id, rawId: id, type: 'public-key' as const, clientExtensionResults: {} })

/** The `packed` attestation is signed by the pseudonym's own key, which `chain` certifies. */
export function prepareRegistration(
  ceremony: Ceremony,
  binding: RequestBinding,
  { credentialId, publicJwk, chain }: { credentialId: string; publicJwk: PublicJwk; chain: Bytes[] },
): Unsigned<RegistrationResponse> {
  const id = fromBase64Url(credentialId)
  const [keyType, ...point] = toCoseKey(publicJwk)
  const coseKey = new Map([keyType as [number, unknown], [3, ES256], ...point])
  const attested = concatBytes([AAGUID, Uint8Array.of(id.length >> 8, id.length & 0xff), id, encodeCbor(coseKey)])
  const { authData, clientDataJSON, hash } = toSign(ceremony, binding, attested)
  return {
    hash,
    withSignature(signature) {
      const attStmt = { alg: ES256, sig: toDerSignature(signature), x5c: chain }
      const attestationObject = toBase64Url(encodeCbor({ fmt: 'packed', attStmt, authData }))
      return { ...credentialOf(credentialId), response: { clientDataJSON, attestationObject } }
    },
  }
}

export function prepareAuthentication(
  ceremony: Ceremony,
  binding: RequestBinding,
  { credentialId, userHandle }: { credentialId: string; userHandle: string },
): Unsigned<AuthenticationResponse> {
  const { authData, clientDataJSON, hash } = toSign(ceremony, binding)
  return {
    hash,
    withSignature: (signature) => ({
      ...credentialOf(credentialId),
      response: {
        clientDataJSON,
        authenticatorData: toBase64Url(authData),
        signature: toBase64Url(toDerSignature(signature)),
        userHandle,
      },
    }),
  }
}
