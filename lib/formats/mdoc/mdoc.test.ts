import { createHash, verify } from 'node:crypto'
import { DeviceResponse, IssuerSigned } from '@owf/mdoc'
import { describe, expect, it } from 'vitest'
import { concatBytes, fromBase64Url, sha256, toBase64Url } from '../bytes'
import { decodeCbor, Embedded, embed, encodeCbor, Tagged } from '../cose/cbor'
import { toBeSigned } from '../cose/sign1'
import { contentFor, createTestHolder, hex, now } from '../testing/fixtures'
import { damaged, outcome } from '../testing/outcome'
import { createTestCa } from '../testing/test-pki'
import { addSeconds, DAY } from '../time'
import { deviceAuthentication } from './device-authentication'
import { fullDate } from './full-date'
import { issueMdoc } from './issue-mdoc'
import { decodeMdocText, readIssuerSigned } from './issuer-signed'
import { presentMdoc } from './present-mdoc'
import { readMdoc } from './read-mdoc'
import { redirectTranscript } from './session-transcript'
import { verifyIssuedMdoc, verifyPresentedMdoc } from './verify-mdoc'

const ca = await createTestCa()
const signer = await ca.issueSigner()
const holder = createTestHolder()
const trust = { anchors: [ca.anchor], now }
const pid = {
  name: 'MÜLLER',
  birth_date: fullDate('1975-00-00'),
  portrait: Uint8Array.of(255, 216),
  place: { since: [fullDate('2001-02-03')] },
}
const content = contentFor('test.pid', holder.publicJwk)
const issue = (change = {}, by = signer) =>
  issueMdoc({ ...content, namespaces: { pid, extra: { name: 1 } }, ...change }, by)
const token = await issue()
const request = {
  clientId: 'x509_hash:rp',
  nonce: 'n',
  responseUri: 'https://rp.example/r',
  encryptionKey: signer.publicJwk,
}
const sessionTranscript = redirectTranscript(request)
const expected = { ...trust, sessionTranscript, requireKeyBinding: true }
const present = async (paths, from = token, by = holder) => by.finish(await presentMdoc(from, paths, sessionTranscript))
const parts = (text) => readIssuerSigned(decodeMdocText('test', text))

function edit(text, change) {
  const value = decodeMdocText('test', text)
  change(value)
  return toBase64Url(encodeCbor(value))
}

/** The credential with changes that its issuer has signed. */
async function resigned(change, header = new Map([[1, -7]])) {
  const value = decodeMdocText('test', token)
  const [, unprotected, signed] = value.get('issuerAuth')
  const securityObject = decodeCbor('test', decodeCbor('test', signed).content)
  change(securityObject, value.get('nameSpaces'))
  const [protectedBytes, payload] = [encodeCbor(header), embed(securityObject).encoding]
  value.set('issuerAuth', [
    protectedBytes,
    unprotected,
    payload,
    await signer.sign(toBeSigned(protectedBytes, payload)),
  ])
  return toBase64Url(encodeCbor(value))
}

describe('issueMdoc', () => {
  it('writes what readMdoc reads, with dates as their text and bytes as base64url', async () => {
    const claims = {
      pid: { name: 'MÜLLER', birth_date: '1975-00-00', portrait: '_9g', place: { since: ['2001-02-03'] } },
      extra: { name: 1 },
    }
    expect(await readMdoc(token)).toEqual({ ...content, format: 'mso_mdoc', claims, chain: signer.chain })
  })

  it('writes a date under tag 1004', () => {
    expect(parts(token).items[1].elementValue).toEqual(new Tagged(1004, '1975-00-00'))
  })

  it('writes times in whole seconds', async () => {
    const { issuerAuth } = parts(await issue({ validFrom: new Date('2027-01-01T10:00:00.123Z') }))
    expect(Buffer.from(issuerAuth.payload).includes('2027-01-01T10:00:00Z')).toBe(true)
  })

  it('sends one certificate bare and several as an array', async () => {
    const chain = [...signer.chain, ca.anchor]
    const longer = await issue({}, { ...signer, chain })
    expect([token, longer].map((text) => parts(text).issuerAuth.unprotectedHeader.get(33))).toEqual([chain[0], chain])
    expect((await verifyIssuedMdoc(longer, trust)).chain).toEqual(chain)
  })

  it('shuffles digest ids, lists them in order, and salts each element afresh', async () => {
    const namespaces = { many: Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`e${index}`, true])) }
    const copies = [parts(await issue({ namespaces })), parts(await issue({ namespaces }))]
    const [first, second] = copies.map(({ items }) => items.map(({ digestID }) => digestID))
    expect(first).not.toEqual(second)
    expect([...copies[0].securityObject.valueDigests.get('many').keys()]).toEqual(first.toSorted((a, b) => a - b))
    expect(new Set(copies.flatMap(({ items }) => items.map(({ random }) => toBase64Url(random)))).size).toBe(60)
  })

  it('writes what another library reads and verifies', () => {
    const { issuerAuth } = IssuerSigned.decode(fromBase64Url(token))
    const key = { key: signer.publicJwk, format: 'jwk', dsaEncoding: 'ieee-p1363' }
    const signed = toBeSigned(issuerAuth.protectedHeaders.encodedStructure, issuerAuth.payload)
    expect([issuerAuth.mobileSecurityObject.docType, verify('sha256', signed, key, issuerAuth.signature)]).toEqual([
      'test.pid',
      true,
    ])
  })
})

describe('verifyIssuedMdoc', () => {
  const forged = embed({ digestID: 0, random: new Uint8Array(16), elementIdentifier: 'name', elementValue: 2 })
  const withSha512 = (object, spaces) => {
    spaces.delete('pid')
    object.set('digestAlgorithm', 'SHA-512')
    object
      .get('valueDigests')
      .get('extra')
      .set(0, createHash('sha512').update(spaces.get('extra')[0].encoding).digest())
  }

  it.each([
    ['SHA-512 digests', () => resigned(withSha512), 'accepted'],
    ['no status', () => resigned((object) => object.delete('status')), 'accepted'],
    ['an untrusted issuer', async () => issue({}, await (await createTestCa()).issueSigner()), 'untrusted_chain'],
    ['no certificate', () => edit(token, (value) => value.get('issuerAuth')[1].clear()), 'untrusted_chain'],
    [
      'a signing time before the certificate',
      async () => issue({}, await ca.issueSigner({ notBefore: now })),
      'untrusted_chain',
    ],
    [
      "a signature that is not the certificate's",
      () => issue({}, { ...holder, chain: signer.chain }),
      'invalid_signature',
    ],
    ['another signature algorithm', () => resigned(() => {}, new Map([[1, -8]])), 'unsupported_algorithm'],
    [
      'a critical header',
      () =>
        resigned(
          () => {},
          new Map([
            [1, -7],
            [2, [99]],
          ]),
        ),
      'malformed',
    ],
    [
      'a weak digest algorithm',
      () => resigned((object) => object.set('digestAlgorithm', 'SHA-1')),
      'unsupported_algorithm',
    ],
    [
      'a changed element',
      () => edit(token, (value) => value.get('nameSpaces').set('extra', [forged])),
      'invalid_digest',
    ],
    [
      'an element moved to another namespace',
      () => resigned((_, spaces) => spaces.set('pid', spaces.get('extra'))),
      'invalid_digest',
    ],
    [
      'a namespace without digests',
      () => resigned((object) => object.get('valueDigests').delete('extra')),
      'invalid_digest',
    ],
    ['a repeated element', () => resigned((_, spaces) => spaces.get('pid').push(spaces.get('pid')[0])), 'malformed'],
    [
      'an unreadable time',
      () => resigned((object) => object.get('validityInfo').set('validUntil', new Tagged(0, 'soon'))),
      'malformed',
    ],
    ['a past end', () => issue({ validUntil: addSeconds(now, -999) }), 'expired'],
    ['a future start', () => issue({ validFrom: addSeconds(now, DAY / 2) }), 'not_yet_valid'],
    [
      'a status of another kind',
      () => resigned((object) => object.set('status', { identifier_list: {} })),
      'status_unknown',
    ],
    ['an undefined status', () => resigned((object) => object.set('status', undefined)), 'status_unknown'],
    ['text that is not base64url', () => '!', 'malformed'],
    ['empty text', () => '', 'malformed'],
  ])('judges %s', async (_, make, result) => expect(await outcome(verifyIssuedMdoc(await make(), trust))).toBe(result))
})

const presented = await present([['pid', 'name']])

describe('a presentation', () => {
  const claimsOf = async (text) => (await verifyPresentedMdoc(await text, expected)).credential.claims
  const inDocument = (change) => edit(presented, (response) => change(response.get('documents')[0]))
  const unbound = inDocument((document) => document.delete('deviceSigned'))

  it('holds only the chosen element of the chosen namespace', async () => {
    expect(await claimsOf(presented)).toEqual({ pid: { name: 'MÜLLER' } })
  })

  it('may hold no element', async () => expect(await claimsOf(present([]))).toEqual({}))

  it('is read by another library', () => {
    const [document] = DeviceResponse.decode(fromBase64Url(presented)).documents
    expect(document.issuerSigned.getPrettyClaims('pid')).toEqual({ name: 'MÜLLER' })
  })

  it('keeps the map order of another encoder', async () => {
    const item = embed({ elementValue: 1, random: new Uint8Array(16), elementIdentifier: 'name', digestID: 0 })
    const foreign = await resigned((object, spaces) => {
      spaces.set('extra', [item])
      object.get('valueDigests').get('extra').set(0, sha256(item.encoding))
    })
    const response = await present([['extra', 'name']], foreign)
    expect(Buffer.from(response, 'base64url').includes(item.encoding)).toBe(true)
    expect(await claimsOf(response)).toEqual({ extra: { name: 1 } })
  })

  it.each([-7, -9])('may name ES256 as %i in the signatures of issuer and device', async (alg) => {
    const header = encodeCbor(new Map([[1, alg]]))
    const signed = deviceAuthentication(sessionTranscript, 'test.pid', embed({}))
    const deviceSignature = [header, {}, null, await holder.sign(toBeSigned(header, signed))]
    const response = edit(await present([['pid', 'name']], await resigned(() => {}, new Map([[1, alg]]))), (value) =>
      value.get('documents')[0].get('deviceSigned').set('deviceAuth', { deviceSignature }),
    )
    expect(await claimsOf(response)).toEqual({ pid: { name: 'MÜLLER' } })
  })

  it('keeps the longer length fields of another encoder', async () => {
    const foreign = await resigned((object, spaces) => {
      const { content } = spaces.get('extra')[0]
      const longer = concatBytes([hex('b90004'), content.subarray(1)])
      const item = new Embedded(longer, concatBytes([hex('d8185900'), Uint8Array.of(longer.length), longer]))
      spaces.set('extra', [item])
      object.get('valueDigests').get('extra').set(0, sha256(item.encoding))
    })
    expect(await claimsOf(present([['extra', 'name']], foreign))).toEqual({ extra: { name: 1 } })
  })

  it.each([
    { nonce: 'm' },
    { clientId: 'rp' },
    { responseUri: 'https://rp.example/other' },
    { encryptionKey: undefined },
  ])('is refused for a request that differs in %o', async (change) => {
    const other = { ...expected, sessionTranscript: redirectTranscript({ ...request, ...change }) }
    expect(await outcome(verifyPresentedMdoc(presented, other))).toBe('invalid_key_binding')
  })

  it.each([
    ["another key's signature", () => present([], token, createTestHolder()), 'invalid_key_binding'],
    ['no device authentication', () => unbound, 'invalid_key_binding'],
    [
      'a MAC',
      () => inDocument((document) => document.get('deviceSigned').set('deviceAuth', { deviceMac: [] })),
      'invalid_key_binding',
    ],
    [
      'added device elements',
      () => inDocument((document) => document.get('deviceSigned').set('nameSpaces', embed({ a: {} }))),
      'invalid_key_binding',
    ],
    ['another document type', () => inDocument((document) => document.set('docType', 'other')), 'wrong_type'],
    ['an error status', () => edit(presented, (response) => response.set('status', 10)), 'malformed'],
    ['no document', () => edit(presented, (response) => response.set('documents', [])), 'malformed'],
    [
      'two documents',
      () => edit(presented, (response) => response.get('documents').push(response.get('documents')[0])),
      'malformed',
    ],
  ])('is refused with %s', async (_, make, code) => expect(await outcome(claimsOf(make()))).toBe(code))

  it('needs no device authentication where that was waived', async () => {
    expect(await outcome(verifyPresentedMdoc(unbound, { ...expected, requireKeyBinding: false }))).toBe('accepted')
  })

  it('never yields other claims or another kind of error when damaged', async () => {
    for (const bytes of damaged(fromBase64Url(presented), 3)) {
      const check = claimsOf(toBase64Url(bytes))
      if ((await outcome(check)) === 'accepted') expect([{}, { pid: { name: 'MÜLLER' } }]).toContainEqual(await check)
    }
  }, 120_000)
})
