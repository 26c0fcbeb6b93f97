import { compactDecrypt, importJWK } from 'jose'
import { describe, expect, test } from 'vitest'
import { enterPin } from '@/e2e/support/node-wallet'
import { addRelyingParty, mdocQuery, PID_NAMESPACE, sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { generateDecryptionKey } from '@/lib/formats/jose/jwe'
import { annexBTranscript } from '@/lib/formats/mdoc/session-transcript'
import { verifyPresentedMdoc } from '@/lib/formats/mdoc/verify-mdoc'
import { readCertificates } from '@/lib/formats/x509/pem'
import { registeredFor } from '@/lib/protocol/registration/registered-claims'
import { decline } from '@/lib/wallet/presentation/decline'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { lastEntry, refusal, walletWithPid } from './harness'
import { askAsClub, readPresented, registered } from './test-verifier'

const server = sharedServer()
const [wallet, bank, local] = await Promise.all([
  walletWithPid(server),
  addRelyingParty(server, '--purpose', 'To open an account'),
  addRelyingParty(server, '--url', server.url),
])
const profile = 'presentation_exchange'

describe('with the hosted verifier', () => {
  async function roundTrip(party, body) {
    const created = await (await party.post(body)).json()
    const request = await openRequest(wallet, created.request_url)
    await present(wallet, request, enterPin)
    const { id, time, ...logged } = await lastEntry(wallet)
    const { status, credentials, attributes } = await party.read(created.id)
    return { status, credentials, attributes, logged, verifier: request.view.verifier }
  }

  test.each([
    ['an SD-JWT VC', sdJwtQuery(['family_name'], ['nationalities', null])],
    ['an mdoc', mdocQuery('family_name', 'age_over_18')],
  ])('consent, log and result for %s are those of OpenID4VP 1.0', async (_, dcql_query) => {
    const current = await roundTrip(bank, { dcql_query })
    expect(current).toMatchObject({ status: 'verified', verifier: { registration: 'valid' } })
    expect(await roundTrip(bank, { dcql_query, profile })).toEqual(current)
  })

  test('a verifier known by its DNS name gets both formats in one answer', async () => {
    const credentials = [
      ...sdJwtQuery(['given_name']).credentials,
      { ...mdocQuery('family_name').credentials[0], id: 'mdoc' },
    ]
    expect((await roundTrip(local, { dcql_query: { credentials }, profile })).credentials).toMatchObject({
      pid: [{ claims: { given_name: 'Erika' } }],
      mdoc: [{ claims: { [PID_NAMESPACE]: { family_name: 'Mustermann' } } }],
    })
  })

  test('a preset is answered in one format, also when fetched by POST', async () => {
    const { attributes, credentials } = await roundTrip(local, {
      preset: 'age_over_18',
      profile,
      request_uri_method: 'post',
    })
    expect([attributes, Object.keys(credentials).length]).toEqual([{ age_over_18: true }, 1])
  })

  test('a request can be declined', async () => {
    const created = await bank.ask(mdocQuery('family_name'), { profile })
    await decline(wallet, await openRequest(wallet, created.request_url))
    expect((await bank.read(created.id)).status).toBe('declined')
  })
})

const key = await generateDecryptionKey()

describe("with a verifier of Option C'", () => {
  const { alg, ...bareKey } = key.publicJwk
  const metadata = { jwks: { keys: [bareKey] }, authorization_encrypted_response_alg: alg }

  const definitionOf = (id, format, fields) => ({
    id: 'admission',
    input_descriptors: [{ id, purpose: 'To admit you', format, constraints: { limit_disclosure: 'required', fields } }],
  })
  const inSdJwt = (...fields) =>
    definitionOf('Your ID', { 'vc+sd-jwt': {} }, [
      { path: ['$.vct'], filter: { type: 'string', enum: ['urn:eudi:pid:1'] } },
      ...fields,
    ])
  const SD_JWT = inSdJwt(
    { path: ['$.family_name'] },
    { path: ['$.age_equal_or_over.18'] },
    { path: ['$.shoe_size'], optional: true },
  )
  const MDOC = definitionOf(PID_NAMESPACE, { mso_mdoc: { alg: ['ES256'] } }, [
    { path: [`$['${PID_NAMESPACE}']['family_name']`], intent_to_retain: true },
  ])

  async function ask(claims, routes = {}) {
    const asked = await askAsClub(wallet, {
      claims: {
        client_id: 'club.example',
        client_id_scheme: 'x509_san_dns',
        nonce: 'bm9uY2U+/w==',
        dcql_query: undefined,
        verifier_info: undefined,
        presentation_definition: SD_JWT,
        client_metadata: metadata,
        ...claims,
      },
      routes: { 'club.example/response': () => Response.json({}), ...routes },
    })
    async function agree() {
      await present(asked.wallet, await asked.open(), enterPin)
      return Object.fromEntries(asked.wallet.callsTo('club.example/response')[0].body)
    }
    return { ...asked, agree }
  }

  async function decrypt({ response }) {
    const { plaintext, protectedHeader } = await compactDecrypt(response, await importJWK(key.privateJwk, alg))
    return { ...JSON.parse(Buffer.from(plaintext).toString()), header: protectedHeader }
  }

  const text = (encoded) => Buffer.from(encoded, 'base64url').toString()
  const submissionOf = (id, format) => ({
    id: expect.any(String),
    definition_id: 'admission',
    descriptor_map: [{ id, format, path: '$' }],
  })

  test('an SD-JWT VC has the fields and no more, for the client id as it was given', async () => {
    const { agree, claims } = await ask()
    const { vp_token, presentation_submission, state, header } = await decrypt(await agree())
    expect([presentation_submission, state, header.enc]).toEqual([
      submissionOf('Your ID', 'vc+sd-jwt'),
      claims.state,
      'A128CBC-HS256',
    ])
    expect((await readPresented(vp_token)).claims).toEqual({
      family_name: 'Mustermann',
      age_equal_or_over: { 18: true },
    })
    expect(decodeJwt('proof', vp_token.split('~').at(-1)).payload).toMatchObject({
      aud: 'club.example',
      nonce: claims.nonce,
    })
  })

  test('an mdoc is signed over the handover of Annex B, with all that was given by reference', async () => {
    const { agree, claims } = await ask(
      {
        presentation_definition: undefined,
        presentation_definition_uri: 'https://club.example/definition',
        client_metadata: undefined,
        client_metadata_uri: 'https://club.example/metadata',
      },
      {
        'club.example/definition': () => Response.json(MDOC),
        'club.example/metadata': () =>
          Response.json({ jwks_uri: 'https://club.example/keys', authorization_encrypted_response_enc: 'A256GCM' }),
        'club.example/keys': () => Response.json(metadata.jwks),
      },
    )
    const { vp_token, presentation_submission, header } = await decrypt(await agree())
    expect([presentation_submission, header.enc, text(header.apv)]).toEqual([
      submissionOf(PID_NAMESPACE, 'mso_mdoc'),
      'A256GCM',
      claims.nonce,
    ])
    expect(text(header.apu)).toMatch(/^[\w-]{22}$/)

    const session = { clientId: 'club.example', responseUri: claims.response_uri, nonce: claims.nonce }
    const { credential } = await verifyPresentedMdoc(vp_token, {
      anchors: readCertificates(await (await fetch(`${server.url}/trust/issuers.pem`)).text()),
      now: new Date(),
      sessionTranscript: annexBTranscript({ ...session, mdocGeneratedNonce: text(header.apu) }),
      requireKeyBinding: true,
    })
    expect(credential.claims).toEqual({ [PID_NAMESPACE]: { family_name: 'Mustermann' } })
  })

  test('plain direct_post has the token as it is and the submission as JSON', async () => {
    const form = await (await ask({ response_mode: 'direct_post', client_metadata: undefined })).agree()
    expect(JSON.parse(form.presentation_submission)).toEqual(submissionOf('Your ID', 'vc+sd-jwt'))
    expect((await readPresented(form.vp_token)).claims.family_name).toBe('Mustermann')
  })

  test('fields beyond the registration are warned of', async () => {
    const verifier_info = await registered({ credentials: registeredFor(sdJwtQuery(['family_name'])) })
    const { view } = await (await ask({ verifier_info })).open()
    expect(view.verifier.unregisteredClaims).toEqual([['age_equal_or_over', '18'], ['shoe_size']])
  })

  const asking = (field) => ({ presentation_definition: inSdJwt(field) })
  const at = (uri) => ({ presentation_definition: undefined, presentation_definition_uri: uri })
  const stating = (more) => ({ client_metadata: { ...metadata, ...more } })

  test.each([
    ['everything', asking({ path: ['$.*'] }), 'request_unsupported', 'fields.1.path.0'],
    [
      'a pattern',
      asking({ path: ['$.birthdate'], filter: { pattern: '^19' } }),
      'request_unsupported',
      'fields.1.filter',
    ],
    ['another value', asking({ path: ['$.family_name'], filter: { const: 'Other' } }), 'no_matching_card'],
    [
      'an mdoc in the clear',
      { presentation_definition: MDOC, response_mode: 'direct_post' },
      'request_unsupported',
      'direct_post.jwt',
    ],
    ['a signed response', stating({ authorization_signed_response_alg: 'ES256' }), 'request_unsupported', 'unsigned'],
    ['RSA', stating({ authorization_encrypted_response_alg: 'RSA-OAEP' }), 'request_unsupported', 'ECDH-ES'],
    ['no usable key', stating({ jwks: { keys: [{ ...bareKey, use: 'sig' }] } }), 'request_invalid', 'no encryption'],
    ['no descriptors', { presentation_definition: { id: 'd' } }, 'request_invalid', 'input_descriptors'],
    ['a query too', { dcql_query: sdJwtQuery(['given_name']) }, 'request_invalid', 'both'],
    ['two definitions', { presentation_definition_uri: 'https://club.example/gone' }, 'request_invalid', 'both'],
    ['a definition over http', at('http://club.example/gone'), 'request_invalid', 'https'],
    ['a definition that is gone', at('https://club.example/gone'), 'request_invalid', '404'],
    [
      "another's name",
      { client_id: 'bank.example', response_uri: 'https://bank.example/' },
      'verifier_untrusted',
      'DNS name',
    ],
    ['an answer to another host', { response_uri: 'https://other.example/' }, 'verifier_untrusted', 'response_uri'],
    ['an unknown scheme', { client_id_scheme: 'pre-registered' }, 'verifier_untrusted', 'client_id'],
  ])('a request with %s is refused and logged, and nothing is sent', async (_, claims, code, message) => {
    const asked = await ask(claims, { 'club.example/gone': () => new Response('', { status: 404 }) })
    await expect(asked.open()).rejects.toMatchObject(refusal(code, message))
    expect(await lastEntry(wallet)).toMatchObject({ outcome: 'failed', reason: code })
    expect(asked.wallet.calls.filter(({ method }) => method === 'POST')).toEqual([])
  })
})
