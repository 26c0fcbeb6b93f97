import { type Bytes, randomBytes, toBase64Url } from '@/lib/formats/bytes'
import type { Registration } from '@/lib/protocol/wallet-backend/authenticator-registration'
import { WalletError } from '../wallet-error'

const ES256 = -7
const RS256 = -257
const FLAGS_OFFSET = 32
const USER_VERIFIED = 0x04

export type NewPasskey = {
  credentialId: Bytes
  registration: Registration
  hasPrf: boolean
  prfOutput: Bytes | undefined
}

async function ceremony(start: () => Promise<Credential | null>): Promise<PublicKeyCredential> {
  try {
    const credential = await start()
    if (!credential) throw new Error('The browser returned no passkey.')
    return credential as PublicKeyCredential
  } catch (error) {
    // Browsers report a dismissed prompt and a missing passkey alike, on purpose.
    throw new WalletError('passkey_failed', String(error), { cause: error })
  }
}

function prfOutputOf(credential: PublicKeyCredential): Bytes | undefined {
  const output = credential.getClientExtensionResults().prf?.results?.first
  // Some passkey providers answer with a view or a plain array rather than a buffer.
  return output && new Uint8Array(output as ArrayBuffer)
}

export async function createPasskey(challenge: Bytes, prfSalt: Bytes): Promise<NewPasskey> {
  const credential = await ceremony(() =>
    navigator.credentials.create({
      publicKey: {
        challenge,
        rp: { name: 'Tessera' },
        user: { id: randomBytes(16), name: 'Tessera Wallet', displayName: 'Tessera Wallet' },
        pubKeyCredParams: [ES256, RS256].map((alg) => ({ type: 'public-key', alg })),
        authenticatorSelection: {
          authenticatorAttachment: 'platform',
          residentKey: 'required',
          userVerification: 'required',
        },
        attestation: 'direct',
        extensions: { prf: { eval: { first: prfSalt } } },
      },
    }),
  )
  const encode = (buffer: ArrayBuffer) => toBase64Url(new Uint8Array(buffer))
  const response = credential.response as AuthenticatorAttestationResponse
  return {
    credentialId: new Uint8Array(credential.rawId),
    hasPrf: credential.getClientExtensionResults().prf?.enabled === true,
    prfOutput: prfOutputOf(credential),
    // Built member by member: the browser's own JSON would carry the PRF output to the server.
    registration: {
      id: credential.id,
      rawId: encode(credential.rawId),
      type: 'public-key',
      authenticatorAttachment: credential.authenticatorAttachment ?? undefined,
      response: {
        clientDataJSON: encode(response.clientDataJSON),
        attestationObject: encode(response.attestationObject),
      },
    },
  }
}

/** Has the platform verify its user. Returns the PRF output, if a salt is given and the passkey has one. */
export async function assertPasskey(credentialId: Bytes, prfSalt?: Bytes): Promise<Bytes | undefined> {
  const credential = await ceremony(() =>
    navigator.credentials.get({
      publicKey: {
        challenge: randomBytes(32),
        allowCredentials: [{ type: 'public-key', id: credentialId, transports: ['internal'] }],
        userVerification: 'required',
        extensions: prfSalt && { prf: { eval: { first: prfSalt } } },
      },
    }),
  )
  const flags =
    new Uint8Array((credential.response as AuthenticatorAssertionResponse).authenticatorData)[FLAGS_OFFSET] ?? 0
  if (!(flags & USER_VERIFIED)) throw new WalletError('passkey_failed', 'The device did not verify its user.')
  return prfOutputOf(credential)
}
