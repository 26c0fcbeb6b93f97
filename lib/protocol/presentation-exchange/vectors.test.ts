import { describe, expect, it } from 'vitest'
import { toBase64Url } from '@/lib/formats/bytes'
import { postedTranscript } from '@/lib/formats/mdoc/session-transcript'
import { hex, trustOf } from '@/lib/formats/testing/fixtures'
import { outcome } from '@/lib/formats/testing/outcome'
import { hasVectors, readVector } from '@/lib/formats/testing/vectors'
import { verifyPresentation } from '../presentation/verify-presentation'
import { queryToDefinition } from './query-to-definition'
import { readSubmission } from './read-submission'

const MDL = 'org.iso.18013.5.1.mDL'
const query = {
  id: 'licence',
  format: 'mso_mdoc',
  meta: { doctype_value: MDL },
  claims: [{ path: ['org.iso.18013.5.1', 'family_name'] }],
}

/** The way of a posted answer, from the headers of its JWE to what the transcript is made of. */
function received({ client_id, response_uri, nonce, mdoc_generated_nonce }, token) {
  const { correspondence } = queryToDefinition({ credentials: [query] }, { id: 'd' })
  const submission = { id: 's', definition_id: 'd', descriptor_map: [{ id: MDL, format: 'mso_mdoc', path: '$' }] }
  const submitted = { vpToken: token, submission, apu: toBase64Url(mdoc_generated_nonce), apv: toBase64Url(nonce) }
  const { vpToken, mdocGeneratedNonce } = readSubmission(submitted, { ...correspondence, nonce })
  return {
    token: vpToken.licence[0],
    binding: { clientId: client_id, responseUri: response_uri, nonce, mdocGeneratedNonce },
  }
}

describe.skipIf(!hasVectors)('ISO 18013-7 Annex B', () => {
  const playground = () => readVector('real-world/fr-playground-annex-b-device-response.json')

  it("has the published transcript made of a response's headers", () => {
    const vector = readVector('mdoc/iso-18013-7-annex-b.json')
    expect(postedTranscript(received(vector, playground().cbor_base64url).binding)).toEqual(
      hex(vector.session_transcript_hex),
    )
  })

  it("verifies another wallet's answer, with that wallet's nonce alone", async () => {
    const vector = playground()
    const { token, binding } = received(vector.session, vector.cbor_base64url)
    const verify = (change) =>
      verifyPresentation(token, query, { ...trustOf(vector, []), binding: { ...binding, ...change } })
    expect((await verify()).claims).toEqual({ 'org.iso.18013.5.1': { family_name: 'Doe' } })
    expect(await outcome(verify({ mdocGeneratedNonce: 'other' }))).toBe('invalid_key_binding')
    expect(await outcome(verify({ mdocGeneratedNonce: undefined }))).toBe('invalid_key_binding')
  })
})
