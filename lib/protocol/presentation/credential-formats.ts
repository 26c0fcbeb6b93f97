import type { ClaimPath, CredentialFormat, ReadCredential, TransactionHashes } from '@/lib/formats/credential'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import type { Unsigned } from '@/lib/formats/signer'
import type { Trust } from '@/lib/formats/trusted-credential'

/** What ties a presentation to one request. `encryptionKey` is the verifier's, when the response is encrypted. */
export type Binding = {
  clientId: string
  nonce: string
  responseUri: string
  encryptionKey?: PublicJwk
  /** The wallet's own nonce, which selects the handover of ISO 18013-7 Annex B. */
  mdocGeneratedNonce?: string
}

/** The same through the Digital Credentials API, where the calling page's origin stands for the verifier. */
export type BrowserBinding = { origin: string; nonce: string; encryptionKey?: PublicJwk }

/** What a wallet does with a credential. */
export type LoadedFormat = {
  read(token: string): Promise<ReadCredential>
  verifyIssued(token: string, trust: Trust): Promise<ReadCredential>
  present(
    token: string,
    paths: ClaimPath[],
    binding: Binding & { now: Date },
    transactions?: TransactionHashes,
  ): Promise<Unsigned<string>>
}

async function loadSdJwt(): Promise<LoadedFormat> {
  const [{ readSdJwt }, { presentSdJwt }] = await Promise.all([
    import('@/lib/formats/sd-jwt/read-sd-jwt'),
    import('@/lib/formats/sd-jwt/present-sd-jwt'),
  ])
  return {
    read: readSdJwt,
    verifyIssued: async (token, trust) =>
      (await import('@/lib/formats/sd-jwt/verify-sd-jwt')).verifyIssuedSdJwt(token, trust),
    present: (token, paths, { clientId, nonce, now }, transactions) =>
      presentSdJwt(token, paths, { audience: clientId, nonce, now }, transactions),
  }
}

async function loadMdoc(): Promise<LoadedFormat> {
  const [{ readMdoc }, { presentMdoc }, { postedTranscript }] = await Promise.all([
    import('@/lib/formats/mdoc/read-mdoc'),
    import('@/lib/formats/mdoc/present-mdoc'),
    import('@/lib/formats/mdoc/session-transcript'),
  ])
  return {
    read: readMdoc,
    verifyIssued: async (token, trust) =>
      (await import('@/lib/formats/mdoc/verify-mdoc')).verifyIssuedMdoc(token, trust),
    present: (token, paths, binding, transactions) =>
      presentMdoc(token, paths, postedTranscript(binding), transactions),
  }
}

/** Loads a format's code on first use. The X.509 code follows only when a credential is verified. */
export function loadFormat(format: CredentialFormat): Promise<LoadedFormat> {
  return format === 'mso_mdoc' ? loadMdoc() : loadSdJwt()
}
