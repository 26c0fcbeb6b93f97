import { AsnConvert, OctetString } from '@peculiar/asn1-schema'
import * as asn from '@peculiar/asn1-x509'
import type { Bytes } from '../bytes'
import type { CertifiedSigner } from '../signer'
import type { ChainProblem } from '../x509/chain-fault'
import { extension, signStructure, toDer } from '../x509/encode'
import { type CertificateContent, type Issuer, issueCertificate } from '../x509/issue-certificate'
import { ALWAYS, createTestSigner, type TestCa } from './test-pki'

type Link = Partial<CertificateContent> & { name: string; extension?: asn.Extension }

/** `name` is that of the certificate at fault. */
export type FaultyChain = { problem: ChainProblem; position: number; name: string; signer: CertifiedSigner }

async function withExtension(der: Bytes, added: asn.Extension, { signer }: Issuer): Promise<Bytes> {
  const { tbsCertificate, signatureAlgorithm } = AsnConvert.parse(der, asn.Certificate)
  const others = Array.from(tbsCertificate.extensions ?? []).filter(({ extnID }) => extnID !== added.extnID)
  tbsCertificate.extensions = new asn.Extensions([...others, added])
  const signatureValue = await signStructure(tbsCertificate, signer)
  return toDer(new asn.Certificate({ tbsCertificate, signatureAlgorithm, signatureValue }))
}

/** The signer's link comes first. */
async function chainOf(ca: TestCa, links: Link[]): Promise<CertifiedSigner> {
  let issuer: Issuer = { certificate: ca.anchor, signer: ca.signer }
  const chain: Bytes[] = []
  for (const { extension: added, ...content } of links.toReversed()) {
    const signer = await createTestSigner()
    const issued = await issueCertificate({ ...ALWAYS, ...content, publicJwk: signer.publicJwk, issuer })
    issuer = { signer, certificate: added ? await withExtension(issued, added, issuer) : issued }
    chain.unshift(issuer.certificate)
  }
  return { ...issuer.signer, chain }
}

/** Chains under the CA that each break one rule of path validation, for the server and the browser to judge alike. */
export function faultyChains(ca: TestCa): Promise<FaultyChain[]> {
  const shop = { name: 'Corner Shop' }
  const chamber = { name: 'Chamber of Trade', ca: {} }
  const usage = (flags: number) => extension(asn.id_ce_keyUsage, true, new asn.KeyUsage(flags))
  const unknown = new asn.Extension({ extnID: '1.2.3.4', critical: true, extnValue: new OctetString([5, 0]) })
  const cases: [ChainProblem, number, Link[]][] = [
    ['not_yet_valid', 0, [{ ...shop, notBefore: new Date('2059-01-01') }, chamber]],
    ['may_not_sign', 0, [{ ...shop, extension: usage(asn.KeyUsageFlags.keyAgreement) }]],
    ['not_an_authority', 1, [shop, { ...chamber, ca: undefined }]],
    ['may_not_certify', 1, [shop, { ...chamber, extension: usage(asn.KeyUsageFlags.cRLSign) }]],
    ['unknown_extension', 1, [shop, { ...chamber, extension: unknown }]],
    ['path_too_long', 2, [shop, { name: 'Branch Office', ca: {} }, { ...chamber, ca: { pathLength: 0 } }]],
    ['expired', 1, [shop, { ...chamber, notAfter: new Date('2021-01-01') }]],
  ]
  return Promise.all(
    cases.map(async ([problem, position, links]) => ({
      problem,
      position,
      name: links[position]?.name ?? '',
      signer: await chainOf(ca, links),
    })),
  )
}
