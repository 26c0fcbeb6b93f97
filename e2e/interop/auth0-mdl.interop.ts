import { createHash } from 'node:crypto'
import { parse, Verifier } from '@auth0/mdl'
import { Encoder, Tag } from 'cbor-x'
import { calculateJwkThumbprint, type JWK } from 'jose'
import { mdocQuery, PID_NAMESPACE } from '../support/relying-party'
import { expect, test } from './support/fixtures'
import { altered, type Samples, takeSamples, ZOE } from './support/samples'

const NO_DEVICE_SIGNATURE = 'DOCUMENT_DEVICE_SIGNATURE_PRESENCE'

let samples: Samples
let anchor: string

const cbor = new Encoder({ useRecords: false, variableMapSize: true, tagUint8Array: false })
const encode = (value: unknown): Buffer => Buffer.from(cbor.encode(value))
const bytesOf = (text: string): Buffer => Buffer.from(text, 'base64url')

/** The library reads only device responses, so an issued mdoc is put into one, byte for byte. */
function asResponse(issuerSigned: string, docType = PID_NAMESPACE): string {
  // The placeholder is the last byte.
  const envelope = encode({ version: '1.0', status: 0, documents: [{ docType, issuerSigned: null }] })
  return Buffer.concat([envelope.subarray(0, -1), bytesOf(issuerSigned)]).toString('base64url')
}

/** OpenID4VP 1.0, appendix B.2.6.1, which is newer than the library. */
async function transcriptOf({ client_id, nonce, response_uri, client_metadata }: Samples['request']): Promise<Buffer> {
  const thumbprint = bytesOf(await calculateJwkThumbprint(client_metadata.jwks.keys[0] as JWK))
  const info = encode([client_id, nonce, thumbprint, response_uri])
  const handover = ['OpenID4VPHandover', createHash('sha256').update(info).digest()]
  return encode(new Tag(encode([null, null, handover]), 24))
}

/** The names of the library's checks that fail. */
async function failures(response: string, request?: Samples['request'], trusted = anchor): Promise<string[]> {
  const failed: string[] = []
  await new Verifier([trusted]).verify(bytesOf(response), {
    encodedSessionTranscript: request && (await transcriptOf(request)),
    onCheck: ({ status, id }) => void (status === 'FAILED' && failed.push(id)),
  })
  return failed
}

const claimsIn = (response: string) => parse(bytesOf(response)).documents[0]?.getIssuerNameSpace(PID_NAMESPACE)

test.beforeAll(async ({ server, credo, anchors }) => {
  samples = await takeSamples(server.url, credo, 'mso_mdoc', mdocQuery('family_name', 'age_over_18'))
  anchor = anchors.issuers
})

test('an issued PID passes every check of the issuer and the data', async () => {
  const response = asResponse(samples.issued)
  expect(await failures(response)).toEqual([NO_DEVICE_SIGNATURE])
  expect(claimsIn(response)).toMatchObject({ ...ZOE, nationality: ['DE', 'PL'], resident_city: 'MÜNCHEN' })
  expect(JSON.stringify(claimsIn(response)?.birth_date)).toMatch(/^"\d{4}-02-29/)
})

test('a device response passes every check, and holds only what was asked for', async () => {
  expect(await failures(samples.presented, samples.request)).toEqual([])
  expect(claimsIn(samples.presented)).toEqual({ family_name: ZOE.family_name, age_over_18: true })
})

test('an altered, replayed or untrusted device response fails the check for that', async ({ pki }) => {
  const { presented, request } = samples
  expect(await failures(altered(presented, 'LLER', 'HLER'), request)).toEqual(['ATTRIBUTE_DIGEST_MATCH'])
  expect(await failures(altered(presented, '/status/', '/statue/'), request)).toEqual(['ISSUER_SIGNATURE_VALIDITY'])
  expect(await failures(presented, { ...request, nonce: 'other' })).toEqual(['DEVICE_SIGNATURE_VALIDITY'])
  expect(await failures(presented, request, pki.stranger.anchor)).toEqual(['ISSUER_CERTIFICATE_VALIDITY'])
})
