import type { Bytes } from '../bytes'
import { generateSigningKeys, localSigner } from '../jose/local-signer'
import type { CertifiedSigner, Signer } from '../signer'
import { type CertificateContent, createRootCertificate, issueCertificate } from '../x509/issue-certificate'
import { toPem } from '../x509/pem'

export type TestCa = {
  anchor: Bytes
  pem: string
  /** The root's own key. */
  signer: Signer
  issueSigner(content?: Partial<Omit<CertificateContent, 'publicJwk'>>): Promise<CertifiedSigner>
}

/** Wide enough for any clock that a test sets. */
export const ALWAYS = { notBefore: new Date('2020-01-01T00:00:00Z'), notAfter: new Date('2060-01-01T00:00:00Z') }

export const createTestSigner = async (): Promise<Signer> => localSigner(await generateSigningKeys())

export async function createTestCa(name = 'Test CA'): Promise<TestCa> {
  const root = await createTestSigner()
  const anchor = await createRootCertificate({ name, signer: root, ...ALWAYS })
  return {
    anchor,
    pem: toPem([anchor]),
    signer: root,
    async issueSigner(content = {}) {
      const signer = await createTestSigner()
      const certificate = await issueCertificate({
        ...content,
        name: content.name ?? 'Test signer',
        notBefore: content.notBefore ?? ALWAYS.notBefore,
        notAfter: content.notAfter ?? ALWAYS.notAfter,
        publicJwk: signer.publicJwk,
        issuer: { certificate: anchor, signer: root },
      })
      return { ...signer, chain: [certificate] }
    },
  }
}
