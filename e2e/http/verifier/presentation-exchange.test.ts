import { describe, expect, test } from 'vitest'
import { openHostedPage, requestUrlIn } from '@/e2e/support/hosted-page'
import { addRelyingParty, mdocQuery, PID_NAMESPACE, sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { STATUS_INDEX } from '@/e2e/support/test-issuer'
import { toBase64Url } from '@/lib/formats/bytes'
import { encodeCbor } from '@/lib/formats/cose/cbor'
import { encryptJson } from '@/lib/formats/jose/jwe'
import { decodeMdocText } from '@/lib/formats/mdoc/issuer-signed'
import { FORMATS, fetchRequestObject, logOf, queryIn, refusedWith, setUpParties } from './harness'

const server = sharedServer()
const { bank, stranger, lists, open, walletFor } = await setUpParties(server)

const profile = 'presentation_exchange'
const mdocGeneratedNonce = 'a nonce of the wallet'
const annexB = { mdocGeneratedNonce }

/** A wallet of that generation, sound but for `change`. */
function older({ request, encryptionKey, present, post }) {
  const { id: definition_id, input_descriptors: descriptors } = request.presentation_definition
  return async (change = {}) => {
    const token = await present({ ...change.shown, binding: { ...annexB, ...change.shown?.binding } })
    const entry = { id: descriptors[0].id, format: Object.keys(descriptors[0].format)[0], path: '$', ...change.entry }
    const submission = { id: 's', definition_id, descriptor_map: change.entries?.(entry) ?? [entry] }
    const payload = { state: request.state, vp_token: token, presentation_submission: submission }
    const parties = 'parties' in change ? change.parties : { apu: mdocGeneratedNonce, apv: request.nonce }
    return post({
      response: await encryptJson({ ...payload, ...change.payload?.(payload) }, encryptionKey, 'A256GCM', parties),
    })
  }
}

async function resultOf(format, change) {
  const exchange = await open(format, { profile })
  await older(exchange)(change)
  return exchange.read()
}

describe('the request', () => {
  test('is that of draft 21 where the certificate names the host that takes the answer', async () => {
    const local = await addRelyingParty(server, '--url', server.url, '--purpose', 'To lend you a bike')
    const created = await local.ask(mdocQuery('family_name'), { profile })
    const { payload } = await fetchRequestObject(created)
    const host = new URL(server.url).hostname
    expect(new URL(created.request_url).searchParams.get('client_id')).toBe(host)
    expect(payload).toMatchObject({
      client_id: host,
      client_id_scheme: 'x509_san_dns',
      response_mode: 'direct_post.jwt',
      client_metadata: {
        authorization_encrypted_response_alg: 'ECDH-ES',
        authorization_encrypted_response_enc: 'A256GCM',
        vp_formats: { 'vc+sd-jwt': {}, mso_mdoc: {} },
      },
    })
    expect(payload.presentation_definition).toEqual({
      id: expect.any(String),
      purpose: 'To lend you a bike',
      input_descriptors: [
        {
          id: PID_NAMESPACE,
          format: { mso_mdoc: { alg: ['ES256', 'ES384', 'ES512'] } },
          constraints: {
            limit_disclosure: 'required',
            fields: [{ path: [`$['${PID_NAMESPACE}']['family_name']`], intent_to_retain: false }],
          },
        },
      ],
    })
    for (const newer of ['dcql_query', 'verifier_info', 'client_metadata.vp_formats_supported']) {
      expect(payload).not.toHaveProperty(newer)
    }
  })

  test('has a hashed client id under any other certificate', async () => {
    const { request } = await open('mso_mdoc', { profile })
    expect([request.client_id, request.client_id_scheme]).toEqual([expect.stringMatching(/^x509_hash:/), undefined])
  })

  test('has the profile on the hosted page, which then offers no Digital Credentials API, and in the log', async () => {
    const created = await bank.ask(queryIn('mso_mdoc'), { profile })
    const page = await openHostedPage(created.hosted_url)
    expect(page.browser).toBeUndefined()
    const { payload } = await fetchRequestObject({ request_url: requestUrlIn(page.qrCode) })
    await older(walletFor(payload, 'mso_mdoc'))()
    expect(await bank.read(created.id)).toMatchObject({ status: 'verified', way: 'qr_code' })
    expect(JSON.parse((await logOf(server, created.id)).asked).profile).toBe(profile)
  })

  const [pid] = sdJwtQuery(['given_name']).credentials
  const [mdoc] = mdocQuery('given_name').credentials
  const asking = (...credentials) => ({ dcql_query: { credentials } })
  const claims = [...'ab'].map((id) => ({ id, path: [id] }))

  test.each([
    ['profile', { profile: 'pex' }],
    ['pseudonym', { pseudonym: { action: 'sign_in' } }],
    ['transaction_data', { transaction_data: [{ type: 'other', credential_ids: ['pid'] }] }],
    ['dc_api_origin', { dc_api_origin: 'https://bank.example' }],
    ['ways', { ways: ['browser'] }],
    ['dcql_query.credentials.0.multiple', asking({ ...pid, multiple: true })],
    [
      'dcql_query.credentials.0.trusted_authorities',
      asking({ ...pid, trusted_authorities: [{ type: 'aki', values: ['a'] }] }),
    ],
    ['dcql_query.credentials.0.claim_sets', asking({ ...pid, claims, claim_sets: [['a'], ['b']] })],
    ['dcql_query.credentials.1', asking(mdoc, { ...mdoc, id: 'again' })],
  ])('is refused for its %s', async (field, more) => {
    const { status, body } = await bank.call('POST', 'requests', { ...asking(pid), profile, ...more })
    expect([status, body.errors]).toEqual([400, [{ field, message: expect.stringContaining(profile) }]])
  })
})

describe.each(FORMATS)('an answer in %s', (format) => {
  const other = FORMATS.find((name) => name !== format)

  test('gives the result that OpenID4VP 1.0 gives', async () => {
    const current = await open(format, { profile: 'openid4vp_1_0' })
    await current.answer()
    const { credentials } = await current.read()
    expect(await resultOf(format)).toMatchObject({ status: 'verified', credentials })
  })

  test('may be a list of one, with its submission as text', async () => {
    const payload = (sound) => ({
      vp_token: [sound.vp_token],
      presentation_submission: JSON.stringify(sound.presentation_submission),
    })
    expect((await resultOf(format, { entry: { path: '$[0]', format }, payload })).status).toBe('verified')
  })

  test.each([
    ['another claim', { shown: { claim: 'given_name' } }, 'query_not_met'],
    ['another type', { shown: { content: { type: 'org.example.other' } } }, 'query_not_met'],
    ['an untrusted issuer', { shown: { signer: stranger } }, 'untrusted_chain'],
    ['a revoked card', { shown: { content: { status: lists.entry('good', STATUS_INDEX.revoked) } } }, 'revoked'],
    ['the other format', { shown: { format: other } }, format === 'mso_mdoc' ? 'malformed' : 'query_not_met'],
    ['the other format, declared', { shown: { format: other }, entry: { format: other } }, 'query_not_met'],
    [
      'another nonce',
      { shown: { binding: { nonce: 'other' } } },
      format === 'mso_mdoc' ? 'invalid_key_binding' : 'wrong_nonce',
    ],
    ['another apv', { parties: { apu: mdocGeneratedNonce, apv: 'other' } }, 'wrong_nonce'],
  ])('fails with %s', async (_, change, code) => {
    expect(await resultOf(format, change)).toMatchObject({ status: 'failed', error: { code } })
  })

  test('in the shape of the other profile is refused, and leaves the request open', async () => {
    const draft = await open(format, { profile })
    expect(await draft.answer()).toMatchObject(refusedWith('presentation_definition'))
    const current = await open(format)
    const presentation_submission = { id: 's', definition_id: 'd', descriptor_map: [{ id: 'pid', format, path: '$' }] }
    expect(await current.send({ vp_token: await current.present(), presentation_submission })).toMatchObject(
      refusedWith('vp_token'),
    )
    expect([(await draft.read()).status, (await current.read()).status]).toEqual(['pending', 'pending'])
  })
})

test.each([
  ['is missing', { payload: () => ({ presentation_submission: undefined }) }, 'malformed'],
  [
    'is for another definition',
    { payload: (sound) => ({ presentation_submission: { ...sound.presentation_submission, definition_id: 'x' } }) },
    'another definition',
  ],
  ['is empty', { entries: () => [] }, 'descriptor_map'],
  ['names another descriptor', { entry: { id: '__proto__' } }, 'does not have'],
  ['answers twice', { entries: (entry) => [entry, entry] }, 'twice'],
  ['points past the end', { entry: { path: '$[1]' } }, 'no presentation'],
  ['has an expression as its path', { entry: { path: '$..[?(@.a)]' } }, 'must be $ or $[n]'],
  ['has a nested path', { entry: { path_nested: { path: '$.vc' } } }, 'path_nested'],
  [
    'passes over a presentation',
    { entry: { path: '$[0]' }, payload: (sound) => ({ vp_token: [sound.vp_token, 'x'] }) },
    'leaves a presentation out',
  ],
])('a submission that %s fails the request', async (_, change, message) => {
  const { status, error } = await resultOf('dc+sd-jwt', change)
  expect([status, error.message]).toEqual(['failed', expect.stringContaining(message)])
})

test('a submission cannot waive a required credential', async () => {
  const credentials = [...queryIn('dc+sd-jwt').credentials, { ...queryIn('mso_mdoc').credentials[0], id: 'second' }]
  const created = await bank.ask({ credentials }, { profile })
  await older(walletFor((await fetchRequestObject(created)).payload))()
  expect((await bank.read(created.id)).error).toEqual({
    code: 'query_not_met',
    message: 'The response lacks a required credential.',
  })
})

describe('the handover', () => {
  const current = { binding: { mdocGeneratedNonce: undefined } }

  test.each([
    ['of OpenID4VP 1.0', { shown: current }],
    ['of OpenID4VP 1.0, without apu', { shown: current, parties: undefined }],
    ['with another nonce than apu has', { shown: { binding: { mdocGeneratedNonce: 'other' } } }],
    ['for another address', { shown: { binding: { responseUri: 'https://other.example/' } } }],
  ])('%s does not pass for that of Annex B', async (_, change) => {
    expect((await resultOf('mso_mdoc', change)).error.code).toBe('invalid_key_binding')
  })

  test('of Annex B does not pass for that of OpenID4VP 1.0', async () => {
    const { request, present, post, encryptionKey, read } = await open('mso_mdoc')
    const payload = { state: request.state, vp_token: { pid: [await present({ binding: annexB })] } }
    await post({
      response: await encryptJson(payload, encryptionKey, 'A256GCM', { apu: mdocGeneratedNonce, apv: request.nonce }),
    })
    expect((await read()).error.code).toBe('invalid_key_binding')
  })
})

test('several mdocs may come in one DeviceResponse', async () => {
  const [pid] = queryIn('mso_mdoc').credentials
  const type = 'org.example.card'
  const created = await bank.ask(
    { credentials: [pid, { ...pid, id: 'card', meta: { doctype_value: type } }] },
    { profile },
  )
  const wallet = walletFor((await fetchRequestObject(created)).payload, 'mso_mdoc')
  const card = await wallet.present({ content: { type }, binding: annexB })
  const joined = (...tokens) => {
    const documents = tokens.flatMap((token) => decodeMdocText('response', token).get('documents'))
    return toBase64Url(encodeCbor({ version: '1.0', documents, status: 0 }))
  }
  await older(wallet)({
    entries: (entry) => [entry, { ...entry, id: type }],
    payload: (sound) => ({ vp_token: joined(card, sound.vp_token) }),
  })
  expect((await bank.read(created.id)).credentials).toMatchObject({ pid: [{ type: PID_NAMESPACE }], card: [{ type }] })
})
