// Every kind of signature that is verified, on each curve, made with Node's own cryptography.
import { createHash, generateKeyPairSync, sign } from 'node:crypto'
import { deflateSync } from 'node:zlib'
import { AsnConvert } from '@peculiar/asn1-schema'
import * as asn from '@peculiar/asn1-x509'
import { describe, expect, test } from 'vitest'
import { toBase64, toBase64Url } from './bytes'
import { embed, encodeCbor, Tagged } from './cose/cbor'
import { toCoseKey } from './cose/cose-key'
import { toBeSigned } from './cose/sign1'
import { deviceAuthentication } from './mdoc/device-authentication'
import { verifyPresentedMdoc } from './mdoc/verify-mdoc'
import { verifyPresentedSdJwt } from './sd-jwt/verify-sd-jwt'
import { verifyStatusListCwt, verifyStatusListJwt } from './status-list/verify-status-list'
import { now } from './testing/fixtures'
import { disclosure } from './testing/handmade-sd-jwt'
import { outcome } from './testing/outcome'
import { ALWAYS, createTestSigner } from './testing/test-pki'
import { addSeconds, DAY, toSeconds } from './time'
import { parseCertificate } from './x509/certificate'
import { toDer } from './x509/encode'
import { createRootCertificate, issueCertificate } from './x509/issue-certificate'
import { issueCrl } from './x509/issue-crl'
import { statusInCrl } from './x509/status-in-crl'
import { validateChain } from './x509/validate-chain'

const SUITES = [
  { alg: 'ES256', curve: 'P-256', bits: 256, cose: [-7, -9], oid: '1.2.840.10045.4.3.2' },
  { alg: 'ES384', curve: 'P-384', bits: 384, cose: [-35, -51], oid: '1.2.840.10045.4.3.3' },
  { alg: 'ES512', curve: 'P-521', bits: 512, cose: [-36, -52], oid: '1.2.840.10045.4.3.4' },
]

const uri = 'https://issuer.example/status'
const iat = toSeconds(now)
const lst = new Uint8Array(deflateSync(Uint8Array.of(0)))
const sessionTranscript = encodeCbor([null, null, ['handover']])
const placeholder = await createTestSigner()

function newKey({ curve }) {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: curve })
  return { jwk: publicKey.export({ format: 'jwk' }), privateKey }
}

const signRaw = (key, { bits }, data) =>
  new Uint8Array(sign(`sha${bits}`, data, { key: key.privateKey, dsaEncoding: 'ieee-p1363' }))

function jws(key, suite, header, payload) {
  const input = [{ alg: suite.alg, ...header }, payload].map((part) => toBase64Url(JSON.stringify(part))).join('.')
  return `${input}.${toBase64Url(signRaw(key, suite, Buffer.from(input)))}`
}

function sign1(key, suite, payload, { number = suite.cose[0], header = [], isDetached = false } = {}) {
  const protectedBytes = encodeCbor(new Map([[1, number], ...header]))
  const signature = signRaw(key, suite, toBeSigned(protectedBytes, payload))
  return [protectedBytes, new Map(), isDetached ? null : payload, signature]
}

/** Signs a certificate or a CRL anew. */
function resigned(der, key, { bits, oid }, type = asn.Certificate) {
  const structure = AsnConvert.parse(der, type)
  const content = structure.tbsCertificate ?? structure.tbsCertList
  content.signature = structure.signatureAlgorithm = new asn.AlgorithmIdentifier({ algorithm: oid })
  const signature = new Uint8Array(sign(`sha${bits}`, toDer(content), key.privateKey)).buffer
  return toDer(Object.assign(structure, type === asn.Certificate ? { signatureValue: signature } : { signature }))
}

async function setUp(suite) {
  const [root, issuer, holder] = [newKey(suite), newKey(suite), newKey(suite)]
  const signer = { ...placeholder, publicJwk: root.jwk }
  const anchor = resigned(await createRootCertificate({ ...ALWAYS, name: 'Root', signer }), root, suite)
  const authority = { certificate: anchor, signer }
  const draft = await issueCertificate({ ...ALWAYS, name: 'Issuer', publicJwk: issuer.jwk, issuer: authority })
  return { ...suite, suite, root, issuer, holder, anchor, authority, leaf: resigned(draft, root, suite) }
}

describe.each(await Promise.all(SUITES.map(setUp)))(
  '$alg',
  ({ suite, root, issuer, holder, anchor, authority, leaf }) => {
    const other = SUITES[(SUITES.indexOf(suite) + 1) % SUITES.length]
    const trust = { anchors: [anchor], now }
    const x5c = [toBase64(leaf)]
    const hash = (data) => new Uint8Array(createHash(`sha${suite.bits}`).update(data).digest())

    function sdJwt({ byIssuer = suite, byHolder = suite, _sd_alg = `sha-${suite.bits}` } = {}) {
      const name = disclosure('name', 'Erika')
      const payload = { vct: 'urn:card', cnf: { jwk: holder.jwk }, _sd_alg, _sd: [toBase64Url(hash(name))] }
      const shown = `${jws(issuer, byIssuer, { typ: 'dc+sd-jwt', x5c }, payload)}~${name}~`
      const proof = jws(
        holder,
        byHolder,
        { typ: 'kb+jwt' },
        { iat, aud: 'a', nonce: 'n', sd_hash: toBase64Url(hash(shown)) },
      )
      return verifyPresentedSdJwt(shown + proof, { ...trust, audience: 'a', nonce: 'n', requireKeyBinding: true })
    }

    function mdoc({ byIssuer = suite, byHolder = suite, number, digestAlgorithm = `SHA-${suite.bits}` } = {}) {
      const item = embed({ digestID: 0, random: new Uint8Array(16), elementIdentifier: 'name', elementValue: 'Erika' })
      const [from, until] = ['2027-01-01T00:00:00Z', '2028-01-01T00:00:00Z'].map((time) => new Tagged(0, time))
      const securityObject = embed({
        version: '1.0',
        digestAlgorithm,
        valueDigests: { card: new Map([[0, hash(item.encoding)]]) },
        deviceKeyInfo: { deviceKey: toCoseKey(holder.jwk) },
        docType: 'card',
        validityInfo: { signed: from, validFrom: from, validUntil: until },
      })
      const issuerAuth = sign1(issuer, byIssuer, securityObject.encoding, { number, header: [[33, leaf]] })
      const nameSpaces = embed({})
      const authentication = deviceAuthentication(sessionTranscript, 'card', nameSpaces)
      const deviceSignature = sign1(holder, byHolder, authentication, { number, isDetached: true })
      const document = {
        docType: 'card',
        issuerSigned: { nameSpaces: { card: [item] }, issuerAuth },
        deviceSigned: { nameSpaces, deviceAuth: { deviceSignature } },
      }
      const token = toBase64Url(encodeCbor({ version: '1.0', documents: [document], status: 0 }))
      return verifyPresentedMdoc(token, { ...trust, sessionTranscript, requireKeyBinding: true })
    }

    function jwtList(by) {
      const claims = { sub: uri, iat, exp: iat + DAY, status_list: { bits: 1, lst: toBase64Url(lst) } }
      return verifyStatusListJwt(jws(issuer, by, { typ: 'statuslist+jwt', x5c }, claims), { ...trust, uri })
    }

    function cwtList(by) {
      const claims = new Map([
        [2, uri],
        [6, iat],
        [4, iat + DAY],
        [65533, { bits: 1, lst }],
      ])
      const header = [
        [16, 'application/statuslist+cwt'],
        [33, leaf],
      ]
      const token = encodeCbor(new Tagged(18, sign1(issuer, by, encodeCbor(claims), { header })))
      return verifyStatusListCwt(token, { ...trust, uri })
    }

    test('signs an SD-JWT VC and its key binding, with digests of the same strength', async () => {
      expect((await sdJwt()).credential.claims).toEqual({ name: 'Erika' })
    })

    test.each(suite.cose)(
      'signs an mdoc and for its device as %i, with digests of the same strength',
      async (number) => {
        expect((await mdoc({ number })).credential.claims).toEqual({ card: { name: 'Erika' } })
      },
    )

    test('signs a status list in either form', async () => {
      expect([await outcome(jwtList(suite)), await outcome(cwtList(suite))]).toEqual(['accepted', 'accepted'])
    })

    test.each([
      ['an SD-JWT VC', () => sdJwt({ byIssuer: other })],
      ['a key binding proof', () => sdJwt({ byHolder: other })],
      ['an mdoc', () => mdoc({ byIssuer: other })],
      ['a device signature', () => mdoc({ byHolder: other })],
      ['a status list JWT', () => jwtList(other)],
      ['a status list CWT', () => cwtList(other)],
    ])("refuses %s that its key signed soundly with another curve's algorithm", async (_, verify) => {
      await expect(verify()).rejects.toThrow("does not fit the key's curve")
    })

    test('refuses digests that are weak, or not the ones named', async () => {
      expect(await outcome(sdJwt({ _sd_alg: 'sha-1' }))).toBe('unsupported_algorithm')
      expect(await outcome(mdoc({ digestAlgorithm: 'SHA-1' }))).toBe('unsupported_algorithm')
      expect(await outcome(sdJwt({ _sd_alg: `sha-${other.bits}` }))).toBe('invalid_digest')
      expect(await outcome(mdoc({ digestAlgorithm: `SHA-${other.bits}` }))).toBe('invalid_digest')
    })

    // X.509 names the hash alone, and authorities do pair it with any curve.
    test.each([
      ['its own hash', root, suite, 'accepted', 'accepted'],
      ["another curve's hash", root, other, 'accepted', 'accepted'],
      ['another hash than the one named', root, { ...suite, bits: other.bits }, 'untrusted_chain', 'invalid_signature'],
      ['SHA-1', root, { bits: 1, oid: '1.2.840.10045.4.1' }, 'untrusted_chain', 'invalid_signature'],
      ['another key', issuer, suite, 'untrusted_chain', 'invalid_signature'],
    ])('judges a certificate and a CRL that are signed with %s', async (_, key, by, ofCertificate, ofCrl) => {
      expect(await outcome(validateChain([resigned(leaf, key, by)], [anchor], now))).toBe(ofCertificate)
      const crl = await issueCrl({
        issuer: authority,
        number: 1,
        thisUpdate: now,
        nextUpdate: addSeconds(now, DAY),
        entries: [],
      })
      const link = { certificate: parseCertificate(leaf), issuer: parseCertificate(anchor) }
      expect(await outcome(statusInCrl(resigned(crl, key, by, asn.CertificateList), link, now))).toBe(ofCrl)
    })
  },
)
