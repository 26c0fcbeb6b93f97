import { X509Certificate } from 'node:crypto'
import { expect, it } from 'vitest'
import { outcome } from '../testing/outcome'
import { ALWAYS, createTestCa } from '../testing/test-pki'
import { parseCertificate } from './certificate'
import { fromDerSignature, toDerSignature } from './ecdsa-signature'

const ca = await createTestCa('Root')
const issue = async (content) => (await ca.issueSigner(content)).chain[0]

it('makes certificates that OpenSSL links and verifies', async () => {
  const root = new X509Certificate(ca.anchor)
  const leaf = new X509Certificate(await issue({ dnsNames: ['rp.example'] }))
  expect([root.ca, root.verify(root.publicKey), leaf.checkIssued(root), leaf.verify(root.publicKey)]).not.toContain(
    false,
  )
  expect([leaf.ca, leaf.subjectAltName]).toEqual([false, 'DNS:rp.example'])
})

it('reads back all that it wrote', async () => {
  const content = {
    dnsNames: ['a.example', 'b.example'],
    uris: ['https://a.example/issuer'],
    extendedKeyUsages: ['1.0.18013.5.1.2'],
    organizationIdentifier: 'VATEU-1',
  }
  const { chain, publicJwk } = await ca.issueSigner({ name: 'Shop', ...content })
  expect(parseCertificate(chain[0])).toMatchObject({
    ...content,
    ...ALWAYS,
    publicJwk,
    subject: 'C=EU, organizationIdentifier=VATEU-1, CN=Shop',
    keyUsages: ['digitalSignature'],
    authorityKeyId: parseCertificate(ca.anchor).subjectKeyId,
  })
})

it.each(['Shop, O=Government', 'A+B "C" \\', '#0c0141', 'Müller-Łęcka 店 🛒'])(
  'keeps the name %s as text',
  async (name) => {
    const der = await issue({ name })
    expect(parseCertificate(der).commonName).toBe(name)
    expect({ ...new X509Certificate(der).toLegacyObject().subject }).toEqual({ C: 'EU', CN: name })
  },
)

it('gives each certificate its own serial number', async () => {
  expect(new X509Certificate(await issue()).serialNumber).not.toBe(new X509Certificate(await issue()).serialNumber)
})

it('refuses a domain that is not ASCII', async () => {
  expect(await outcome(issue({ dnsNames: ['bücher.example'] }))).toBe('malformed')
})

it('encodes signature halves with leading zeros or a high bit as minimal positive integers', () => {
  const raw = Uint8Array.of(0, 0, 1, 0x80, 0, 0)
  expect([...toDerSignature(raw)]).toEqual([0x30, 9, 2, 1, 1, 2, 4, 0, 0x80, 0, 0])
  expect(fromDerSignature(toDerSignature(raw).buffer, 3)).toEqual(raw)
})
