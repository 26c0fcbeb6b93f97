import { describe, expect, it } from 'vitest'
import { fromBase64Url, sha256, toBase64Url } from '../bytes'
import { encodeCbor } from '../cose/cbor'
import { hex, trustOf } from '../testing/fixtures'
import { outcome } from '../testing/outcome'
import { hasVectors, readVector } from '../testing/vectors'
import { decodeMdocText } from './issuer-signed'
import { readMdoc } from './read-mdoc'
import { annexBTranscript, dcApiTranscript, redirectTranscript } from './session-transcript'
import { verifyIssuedMdoc, verifyPresentedMdoc } from './verify-mdoc'

/** The vectors spell out tags and describe byte strings by their hash. */
function asClaims(value, actual) {
  if (typeof value !== 'object' || value === null) return value
  if ('tag' in value) return value.value
  if ('bstr_sha256' in value)
    return Buffer.from(sha256(fromBase64Url(actual))).toString('hex') === value.bstr_sha256 && actual
  if (Array.isArray(value)) return value.map((entry, index) => asClaims(entry, actual?.[index]))
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, asClaims(member, actual?.[name])]))
}

function expectDocument({ type, claims, status, validUntil }, { derived }) {
  const [document] = derived.documents
  expect([type, status]).toEqual([document.docType, document.status?.status_list])
  expect(validUntil).toEqual(new Date(document.validityInfo.validUntil.value))
  expect(claims).toEqual(asClaims(document.elements, claims))
}

const annexB = ({ client_id, response_uri, nonce, mdoc_generated_nonce }) =>
  annexBTranscript({ clientId: client_id, responseUri: response_uri, nonce, mdocGeneratedNonce: mdoc_generated_nonce })

describe.skipIf(!hasVectors)('published session transcripts', () => {
  it('of OpenID4VP are rebuilt byte for byte', () => {
    const { verifier_encryption_jwk: encryptionKey, redirect, dc_api } = readVector('openid4vp/handovers.json')
    const { client_id: clientId, response_uri: responseUri, nonce } = redirect
    expect(redirectTranscript({ clientId, responseUri, nonce, encryptionKey })).toEqual(
      hex(redirect.session_transcript_hex),
    )
    expect(dcApiTranscript({ ...dc_api, encryptionKey })).toEqual(hex(dc_api.session_transcript_hex))
  })

  it('of ISO 18013-7 are rebuilt byte for byte', () => {
    const vector = readVector('mdoc/iso-18013-7-annex-b.json')
    expect(annexB(vector)).toEqual(hex(vector.session_transcript_hex))
  })
})

describe.skipIf(!hasVectors)('published mdocs', () => {
  it.each(['de-sprind-2024', 'de-sprind-2025', 'eu-reference-2025'])('from %s verify', async (name) => {
    const vector = readVector(`real-world/${name}-mdoc.json`)
    const trust = trustOf(vector, (await readMdoc(vector.cbor_base64url)).chain)
    expectDocument(await verifyIssuedMdoc(vector.cbor_base64url, trust), vector)
  })

  it.each([
    ['animo-2026', (vector) => hex(vector.derived.session_transcript_hex)],
    ['fr-playground-annex-b', (vector) => annexB(vector.session)],
  ])('from %s verify with their device signature', async (name, transcriptOf) => {
    const vector = readVector(`real-world/${name}-device-response.json`)
    const expected = { ...trustOf(vector, []), sessionTranscript: transcriptOf(vector), requireKeyBinding: true }
    expectDocument((await verifyPresentedMdoc(vector.cbor_base64url, expected)).credential, vector)
  })

  it('of ISO 18013-5 verify as issued, while their device MAC is refused', async () => {
    const vector = readVector('mdoc/iso-18013-5-annex-d.json')
    const response = toBase64Url(hex(vector.device_response_hex))
    const issued = toBase64Url(encodeCbor(decodeMdocText('example', response).get('documents')[0].get('issuerSigned')))
    const trust = { anchors: [hex(vector.document_signer_cert_hex)], now: new Date('2021-01-01') }
    const { claims, holderKey } = await verifyIssuedMdoc(issued, trust)
    expect(claims['org.iso.18013.5.1']).toMatchObject({ family_name: 'Doe', issue_date: '2019-10-20' })
    expect(holderKey.x).toBe(toBase64Url(hex(vector.static_device_key.x)))
    const expected = { ...trust, sessionTranscript: hex('f6'), requireKeyBinding: true }
    expect(await outcome(verifyPresentedMdoc(response, expected))).toBe('invalid_key_binding')
  })
})
