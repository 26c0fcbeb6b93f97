import { generateKeyPairSync, sign } from 'node:crypto'
import { AsnConvert, OctetString } from '@peculiar/asn1-schema'
import * as asn from '@peculiar/asn1-x509'
import { expect, it } from 'vitest'
import { now } from '../testing/fixtures'
import { damaged, outcome } from '../testing/outcome'
import { ALWAYS, createTestCa, createTestSigner } from '../testing/test-pki'
import { addSeconds, DAY } from '../time'
import { parseCertificate } from './certificate'
import { toDerSignature } from './ecdsa-signature'
import { createRootCertificate, issueCertificate } from './issue-certificate'
import { validateChain, validatePath } from './validate-chain'

const ca = await createTestCa('Root')
const root = { certificate: ca.anchor, signer: ca.signer }
const [yesterday, tomorrow] = [addSeconds(now, -DAY), addSeconds(now, DAY)]

async function issue(issuer, content = {}) {
  const signer = await createTestSigner()
  const certificate = await issueCertificate({
    name: 'Leaf',
    ...ALWAYS,
    publicJwk: signer.publicJwk,
    issuer,
    ...content,
  })
  return { signer, certificate }
}

/** Changes a certificate and signs it again, by default with the root's key. */
async function rewrite(der, change, signWith = async (data) => toDerSignature(await ca.signer.sign(data))) {
  const { tbsCertificate } = AsnConvert.parse(der, asn.Certificate)
  change(tbsCertificate)
  const signatureValue = new Uint8Array(await signWith(new Uint8Array(AsnConvert.serialize(tbsCertificate)))).buffer
  const signatureAlgorithm = tbsCertificate.signature
  return new Uint8Array(
    AsnConvert.serialize(new asn.Certificate({ tbsCertificate, signatureAlgorithm, signatureValue })),
  )
}

const withExtension = (extnID, critical) => (tbs) =>
  tbs.extensions.push(new asn.Extension({ extnID, critical, extnValue: new OctetString([0x30, 0]) }))

const withKeyUsage = (flags) => (tbs) => {
  const extension = tbs.extensions.find(({ extnID }) => extnID === asn.id_ce_keyUsage)
  extension.extnValue = new OctetString(AsnConvert.serialize(new asn.KeyUsage(flags)))
}

const validate = (chain, anchors = [ca.anchor], at = now) => validateChain(chain, anchors, at)
const refuses = (check, message) =>
  expect(check).rejects.toMatchObject({ code: 'untrusted_chain', message: expect.stringMatching(message) })

const leaf = await issue(root)
const middle = await issue(root, { name: 'Middle', ca: { pathLength: 0 } })
const below = await issue(middle)

it('returns the leaf of a chain through an intermediate', async () => {
  expect((await validate([below.certificate, middle.certificate])).publicJwk).toEqual(below.signer.publicJwk)
})

it('tolerates the root inside the chain', () => validate([leaf.certificate, ca.anchor]))

it('accepts an intermediate as the anchor', () => validate([below.certificate], [middle.certificate]))

it('accepts a pinned leaf', () => validate([leaf.certificate], [leaf.certificate]))

it('skips a damaged anchor', () => validate([leaf.certificate], [Uint8Array.of(1), ca.anchor]))

it('leaves what follows the anchor out of the path', async () => {
  const path = await validatePath([leaf.certificate, middle.certificate], [ca.anchor], now)
  expect(path.map(({ commonName }) => commonName)).toEqual(['Leaf', 'Root'])
})

it('refuses an empty chain', () => refuses(validate([]), /No certificate/))

it('refuses an overlong chain', () => refuses(validate([leaf.certificate, ...Array(6).fill(ca.anchor)]), /more than/))

it('refuses a self-signed leaf, even a pinned one', () => refuses(validate([ca.anchor]), /self-signed/))

it('refuses a root that only the chain vouches for', () =>
  refuses(validate([leaf.certificate, ca.anchor], []), /2 .*trusted/))

it('refuses a missing intermediate', () => refuses(validate([below.certificate]), /1 .*trusted/))

it("refuses a leaf that claims the root's name but bears another signature", async () => {
  await refuses(validate((await (await createTestCa('Root')).issueSigner()).chain), /trusted/)
})

it("refuses a leaf that bears the root's signature but names another issuer", async () => {
  await refuses(validate([(await issue({ ...middle, signer: ca.signer })).certificate]), /trusted/)
})

it('refuses a leaf that the intermediate did not sign', async () => {
  const forged = await issue({ ...middle, signer: leaf.signer })
  await refuses(validate([forged.certificate, middle.certificate]), /1 .*next one/)
})

it('refuses a leaf that is not valid yet', async () => {
  await refuses(validate([(await issue(root, { notBefore: tomorrow })).certificate]), /1 .*not valid yet/)
})

it('judges dates and anchors anew for a chain that it has seen', async () => {
  const { certificate } = await issue(root, { notAfter: now })
  await validate([certificate])
  await refuses(validate([certificate], [ca.anchor], tomorrow), /1 .*expired/)
  await refuses(validate([certificate], [(await createTestCa('Root')).anchor]), /trusted/)
})

it('refuses an expired intermediate', async () => {
  const old = await issue(root, { name: 'Old', ca: {}, notAfter: yesterday })
  await refuses(validate([(await issue(old)).certificate, old.certificate]), /2 .*"Old".*expired/)
})

it('refuses an expired anchor unless its renewal is trusted too', async () => {
  const old = await createRootCertificate({ name: 'Root', signer: ca.signer, ...ALWAYS, notAfter: yesterday })
  await refuses(validate([leaf.certificate], [old]), /anchor.*expired/)
  await validate([leaf.certificate], [old, ca.anchor])
})

it('refuses a certificate issued by a leaf, even a pinned one', async () => {
  const { certificate } = await issue(leaf, { name: 'Other' })
  await refuses(validate([certificate, leaf.certificate]), /2 .*not a certificate authority/)
  await refuses(validate([certificate], [leaf.certificate]), /not a certificate authority/)
})

it('refuses an authority whose key may not sign certificates', async () => {
  const restricted = await rewrite(middle.certificate, withKeyUsage(asn.KeyUsageFlags.cRLSign))
  await refuses(validate([below.certificate, restricted]), /2 .*may not sign certificates/)
})

it('refuses a leaf whose key may not sign', async () => {
  const restricted = await rewrite(leaf.certificate, withKeyUsage(asn.KeyUsageFlags.keyAgreement))
  await refuses(validate([restricted]), /may not make signatures/)
})

it('refuses a path longer than an authority allows', async () => {
  const extra = await issue(middle, { name: 'Extra', ca: {} })
  await refuses(validate([(await issue(extra)).certificate, extra.certificate, middle.certificate]), /3 .*fewer/)
})

it('refuses an unknown extension only when it is critical', async () => {
  await validate([await rewrite(leaf.certificate, withExtension('1.2.3.4', false))])
  await refuses(validate([await rewrite(leaf.certificate, withExtension('1.2.3.4', true))]), /1\.2\.3\.4/)
})

it('refuses name constraints, which it does not evaluate', async () => {
  const constrained = await rewrite(middle.certificate, withExtension(asn.id_ce_nameConstraints, false))
  await refuses(validate([below.certificate, constrained]), /2 .*extension/)
})

it('refuses a repeated extension', async () => {
  await refuses(validate([await rewrite(leaf.certificate, withExtension(asn.id_ce_basicConstraints, true))]), /read/)
})

async function underRsaAuthority(modulusLength, hash, algorithm) {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength })
  const keyInfo = AsnConvert.parse(publicKey.export({ type: 'spki', format: 'der' }), asn.SubjectPublicKeyInfo)
  const signature = new asn.AlgorithmIdentifier({ algorithm, parameters: null })
  return [
    await rewrite(
      below.certificate,
      (tbs) => Object.assign(tbs, { signature }),
      (data) => sign(hash, data, privateKey),
    ),
    await rewrite(middle.certificate, (tbs) => Object.assign(tbs, { subjectPublicKeyInfo: keyInfo })),
  ]
}

it('accepts an RSA key in an authority but not in a leaf', async () => {
  const chain = await underRsaAuthority(2048, 'sha256', '1.2.840.113549.1.1.11')
  await validate(chain)
  expect(parseCertificate(chain[1]).publicJwk).toBeUndefined()
  await refuses(validate(chain.slice(1)), /no P-256/)
})

it('refuses a short RSA key', async () => {
  await refuses(validate(await underRsaAuthority(1024, 'sha256', '1.2.840.113549.1.1.11')), /next one/)
})

it('refuses SHA-1', async () => {
  await refuses(validate(await underRsaAuthority(2048, 'sha1', '1.2.840.113549.1.1.5')), /unsupported algorithm/)
})

it('refuses damage anywhere in the signed part of a certificate', async () => {
  const signedEnd = 4 + parseCertificate(leaf.certificate).structure.tbsCertificateRaw.byteLength
  for (const der of damaged(leaf.certificate, 3)) {
    const at = leaf.certificate.findIndex((byte, index) => byte !== der[index])
    const result = await outcome(validate([der]))
    if (at >= 4 && at < signedEnd) expect(result).toBe('untrusted_chain')
  }
}, 120_000)
