import { describe, expect, it, vi } from 'vitest'
import { toBase64Url } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { encodeCbor } from '@/lib/formats/cose/cbor'
import { issueMdoc } from '@/lib/formats/mdoc/issue-mdoc'
import { decodeMdocText } from '@/lib/formats/mdoc/issuer-signed'
import { issueSdJwt } from '@/lib/formats/sd-jwt/issue-sd-jwt'
import { contentFor, createTestHolder, now } from '@/lib/formats/testing/fixtures'
import { handmadeSdJwt } from '@/lib/formats/testing/handmade-sd-jwt'
import { outcome } from '@/lib/formats/testing/outcome'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { addSeconds, DAY } from '@/lib/formats/time'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { loadFormat } from './credential-formats'
import { verifyVpToken } from './verify-vp-token'

const issuer = 'https://issuer.example'
const ca = await createTestCa()
const otherCa = await createTestCa('Other')
const signer = await ca.issueSigner({ uris: [issuer] })
const holder = createTestHolder()
const content = contentFor('test.pid', holder.publicJwk)
const claims = { pid: { name: 'Mustermann', adult: true, nationalities: ['DE', 'PL', 'FR'] } }
const binding = {
  clientId: 'x509_hash:rp',
  nonce: 'n',
  responseUri: 'https://rp.example/r',
  encryptionKey: signer.publicJwk,
}
const name = ['pid', 'name']
const adult = ['pid', 'adult']
const meta = { vct_values: ['test.pid'], doctype_value: 'test.pid' }
const authority = ({ anchor }) => [{ type: 'aki', values: [parseCertificate(anchor).subjectKeyId] }]

const tokens = {
  'dc+sd-jwt': await issueSdJwt({ ...content, issuer, claims }, signer),
  mso_mdoc: await issueMdoc({ ...content, namespaces: claims }, signer),
}

async function present(format, paths = [name], token = tokens[format]) {
  return holder.finish(await (await loadFormat(format)).present(token, paths, { ...binding, now }))
}

const ask = (format, more) => ({ id: 'pid', format, meta, claims: [{ path: name }], ...more })

const verify = (vpToken, credentials, { credential_sets, ...change } = {}) =>
  verifyVpToken(vpToken, {
    query: { credentials, credential_sets },
    binding,
    anchors: [ca.anchor],
    now,
    statusOf: async () => 'valid',
    ...change,
  }).then((verified) => verified.credentials)

describe.each(['dc+sd-jwt', 'mso_mdoc'])('an answer in %s', async (format) => {
  const presented = await present(format)
  const check = (more, change) => verify({ pid: [presented] }, [ask(format, more)], change)
  const isMdoc = format === 'mso_mdoc'

  it('comes from a credential that the wallet reads and verifies', async () => {
    const { read, verifyIssued } = await loadFormat(format)
    expect(await verifyIssued(tokens[format], { anchors: [ca.anchor], now })).toEqual(await read(tokens[format]))
  })

  it('gives the issuer, the status and the claims', async () => {
    const statusOf = vi.fn(async () => 'valid')
    expect(await check({}, { statusOf })).toEqual({
      pid: [{ format, type: 'test.pid', issuer, status: 'valid', claims: { pid: { name: 'Mustermann' } } }],
    })
    expect(statusOf.mock.calls).toEqual([[content.status, format]])
  })

  it('loses the claims that were not asked', async () => {
    const vpToken = { pid: [await present(format, [name, adult])] }
    expect((await verify(vpToken, [ask(format)])).pid[0].claims).toEqual({ pid: { name: 'Mustermann' } })
    expect((await verify(vpToken, [ask(format, { claims: undefined })])).pid[0].claims).toEqual({})
  })

  const both = [
    { id: 'name', path: name },
    { id: 'adult', path: adult },
  ]

  it.each([
    ['a fallback claim set', { claims: both, claim_sets: [['adult'], ['name']] }, 'accepted'],
    ['the right value', { claims: [{ path: name, values: ['Mustermann'] }] }, 'accepted'],
    ['the right authority', { trusted_authorities: authority(ca) }, 'accepted'],
    ['a withheld claim', { claims: both }, 'query_not_met'],
    ['no whole claim set', { claims: both, claim_sets: [['adult', 'name']] }, 'query_not_met'],
    ['another value', { claims: [{ path: name, values: ['Gabler'] }] }, 'query_not_met'],
    ['another type', { meta: { vct_values: ['other'], doctype_value: 'other' } }, 'query_not_met'],
    ['the other format', { format: isMdoc ? 'dc+sd-jwt' : 'mso_mdoc' }, 'query_not_met'],
    ['an unknown format', { format: 'other' }, 'query_not_met'],
    ['another authority', { trusted_authorities: authority(otherCa) }, 'query_not_met'],
  ])('is judged against a query with %s', async (_, more, result) => expect(await outcome(check(more))).toBe(result))

  it.each([
    ['another anchor', { anchors: [otherCa.anchor] }, 'untrusted_chain'],
    ['a later day', { now: addSeconds(now, 2 * DAY) }, 'expired'],
    ['another nonce', { binding: { ...binding, nonce: 'm' } }, isMdoc ? 'invalid_key_binding' : 'wrong_nonce'],
    ['another client', { binding: { ...binding, clientId: 'x' } }, isMdoc ? 'invalid_key_binding' : 'wrong_audience'],
  ])('is refused under %s before any status is fetched', async (_, change, code) => {
    const statusOf = vi.fn()
    expect(await outcome(check({}, { ...change, statusOf }))).toBe(code)
    expect(statusOf).not.toHaveBeenCalled()
  })

  it.each([
    ['revoked', async () => 'revoked'],
    ['suspended', async () => 'suspended'],
    ['status_unknown', () => Promise.reject(new TypeError('fetch failed'))],
    ['status_unknown', () => Promise.reject(new CheckError('expired', 'The status list has expired.'))],
  ])('is refused as %s after the status lookup', async (code, statusOf) => {
    expect(await outcome(check({}, { statusOf }))).toBe(code)
  })

  it('is refused without naming the value that differs', async () => {
    const { message } = await check({ claims: [{ path: name, values: ['Gabler'] }] }).catch((error) => error)
    expect(message).not.toMatch(/Mustermann|Gabler/)
  })
})

const [sdJwt, again, mdoc] = [
  await present('dc+sd-jwt'),
  await present('dc+sd-jwt', [name, adult]),
  await present('mso_mdoc'),
]

describe('a response', () => {
  const pid = ask('dc+sd-jwt')
  const two = [pid, ask('mso_mdoc', { id: 'constructor' })]
  const either = [{ options: [['pid'], ['constructor']] }]
  const optional = { options: [['constructor']], required: false }

  it.each([
    ['both credentials', { pid: [sdJwt], constructor: [mdoc] }, undefined, 'accepted'],
    ['the second option', { constructor: [mdoc] }, either, 'accepted'],
    ['no optional credential', { pid: [sdJwt] }, [{ options: [['pid']] }, optional], 'accepted'],
    ['one credential of two', { pid: [sdJwt] }, undefined, 'query_not_met'],
    ['only the optional credential', { constructor: [mdoc] }, [{ options: [['pid']] }, optional], 'query_not_met'],
    ['nothing at all', {}, [optional], 'query_not_met'],
    ['an unknown id', { pid: [sdJwt], other: [sdJwt] }, either, 'query_not_met'],
    ['a bad credential beside a good one', { pid: [sdJwt], constructor: ['AAAA'] }, either, 'malformed'],
  ])('is judged with %s', async (_, vpToken, credential_sets, result) => {
    expect(await outcome(verify(vpToken, two, { credential_sets }))).toBe(result)
  })

  it('may hold several credentials for a query only if that allows it', async () => {
    expect(await outcome(verify({ pid: [sdJwt, again] }, [pid]))).toBe('query_not_met')
    expect((await verify({ pid: [sdJwt, again] }, [{ ...pid, multiple: true }])).pid).toHaveLength(2)
  })

  it('may not hold one presentation twice', async () => {
    expect(await outcome(verify({ pid: [sdJwt, sdJwt] }, [{ ...pid, multiple: true }]))).toBe('query_not_met')
  })

  it.each([null, 'text', { pid: 'text' }, { pid: [] }, { pid: [{}] }, { pid: ['~'] }])(
    'is malformed as %j',
    async (vpToken) => {
      expect(await outcome(verify(vpToken, [pid]))).toBe('malformed')
    },
  )

  it('needs key binding unless the query waives it', async () => {
    const bare = { pid: [tokens['dc+sd-jwt']] }
    expect(await outcome(verify(bare, [pid]))).toBe('invalid_key_binding')
    expect(await outcome(verify(bare, [{ ...pid, require_cryptographic_holder_binding: false }]))).toBe('accepted')
  })

  it.each([
    ['without a status', undefined, 'accepted'],
    ['with an unusable status', { status_list: { idx: 1, uri: 'file:///list' } }, 'status_unknown'],
  ])('is judged %s without a lookup', async (_, status, result) => {
    const token = await handmadeSdJwt(signer, { vct: 'test.pid', cnf: { jwk: holder.publicJwk }, status, ...claims })
    const statusOf = vi.fn()
    expect(await outcome(verify({ pid: [await present('dc+sd-jwt', [], token)] }, [pid], { statusOf }))).toBe(result)
    expect(statusOf).not.toHaveBeenCalled()
  })

  it('answers an array index although the entries before it are withheld', async () => {
    const path = ['pid', 'nationalities', 1]
    const result = await verify({ pid: [await present('dc+sd-jwt', [path])] }, [{ ...pid, claims: [{ path }] }])
    expect(result.pid[0].claims).toStrictEqual({ pid: { nationalities: ['PL'] } })
  })

  it('gains no authority from a certificate that the holder adds to the chain', async () => {
    const issued = decodeMdocText('test', tokens.mso_mdoc)
    issued.get('issuerAuth')[1].set(33, [...signer.chain, ...(await otherCa.issueSigner()).chain])
    const vpToken = { pid: [await present('mso_mdoc', [name], toBase64Url(encodeCbor(issued)))] }
    expect(await outcome(verify(vpToken, [ask('mso_mdoc', { trusted_authorities: authority(otherCa) })]))).toBe(
      'query_not_met',
    )
  })
})
