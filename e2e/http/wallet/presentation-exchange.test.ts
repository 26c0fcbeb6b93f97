import { compactDecrypt, importJWK } from 'jose'
import { describe, expect, test } from 'vitest'
import { enterPin } from '@/e2e/support/node-wallet'
import { addRelyingParty, mdocQuery, PID_NAMESPACE, sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { addSource, DRIVING_LICENCE } from '@/e2e/support/source'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { generateDecryptionKey } from '@/lib/formats/jose/jwe'
import { annexBTranscript } from '@/lib/formats/mdoc/session-transcript'
import { splitDeviceResponse } from '@/lib/formats/mdoc/split-device-response'
import { verifyPresentedMdoc } from '@/lib/formats/mdoc/verify-mdoc'
import { readCertificates } from '@/lib/formats/x509/pem'
import { registeredFor } from '@/lib/protocol/registration/registered-claims'
import { decline } from '@/lib/wallet/presentation/decline'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { LICENCE_QUERY, takeOffer } from '../credentials/wallets'
import { lastEntry, refusal, walletWithPid } from './harness'
import { accessCa, askAsClub, CLUB, readPresented, registered } from './test-verifier'

const server = sharedServer()
const [wallet, bank, local] = await Promise.all([
  walletWithPid(server),
  addRelyingParty(server, '--purpose', 'To open an account'),
  addRelyingParty(server, '--url', server.url),
])
await takeOffer(wallet, await (await addSource(server)).offer({ credential_configuration_id: DRIVING_LICENCE }))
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

  test('two mdocs and an SD-JWT VC are verified in one answer', async () => {
    const [mdoc] = mdocQuery('family_name').credentials
    const credentials = [LICENCE_QUERY, ...sdJwtQuery(['given_name']).credentials, { ...mdoc, id: 'mdoc' }]
    const current = await roundTrip(bank, { dcql_query: { credentials } })
    expect(Object.keys(current.credentials)).toHaveLength(3)
    expect(await roundTrip(bank, { dcql_query: { credentials }, profile })).toEqual(current)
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

  async function ask(claims, routes = {}, more = {}) {
    const asked = await askAsClub(wallet, {
      ...more,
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

  const MDL = LICENCE_QUERY.meta.doctype_value
  const pathsIn = ({ presentation_submission }) => presentation_submission.descriptor_map.map(({ path }) => path)
  const typesIn = (token) => splitDeviceResponse(token).map(({ docType }) => docType)
  const [licence] = definitionOf(MDL, { mso_mdoc: {} }, [
    { path: ["$['org.iso.18013.5.1']['family_name']"] },
  ]).input_descriptors
  const answerTo = async (...input_descriptors) =>
    decrypt(await (await ask({ presentation_definition: { id: 'admission', input_descriptors } })).agree())

  test('all mdocs come in one DeviceResponse', async () => {
    const alone = await answerTo(licence, ...MDOC.input_descriptors)
    expect([pathsIn(alone), typesIn(alone.vp_token)]).toEqual([
      ['$', '$'],
      [MDL, PID_NAMESPACE],
    ])
    const mixed = await answerTo(licence, ...SD_JWT.input_descriptors, ...MDOC.input_descriptors)
    expect([pathsIn(mixed), typesIn(mixed.vp_token[0])]).toEqual([
      ['$[0]', '$[1]', '$[0]'],
      [MDL, PID_NAMESPACE],
    ])
  })

  test('an mdoc whose descriptor is not named after its type comes apart', async () => {
    const [early] = definitionOf('Your ID', { mso_mdoc: {} }, [
      { path: ['$.mdoc.doctype'], filter: { const: PID_NAMESPACE } },
      { path: ['$.mdoc.namespace'], filter: { const: PID_NAMESPACE } },
      { path: ['$.mdoc.family_name'] },
    ]).input_descriptors
    const answer = await answerTo(licence, early)
    expect([pathsIn(answer), answer.vp_token.map(typesIn)]).toEqual([
      ['$[0]', '$[1]'],
      [[MDL], [PID_NAMESPACE]],
    ])
  })

  test.each(['JWT', null])('a request with the typ %s is answered', async (typ) => {
    const { vp_token } = await decrypt(await (await ask({}, {}, { typ })).agree())
    expect((await readPresented(vp_token)).claims.family_name).toBe('Mustermann')
  })

  test.each([
    ['another typ', {}, 'dpop+jwt', 'must have the type'],
    ['the typ JWT and a query beside its definition', { dcql_query: sdJwtQuery(['given_name']) }, 'JWT', 'both'],
  ])('a request with %s is refused', async (_, claims, typ, message) => {
    await expect((await ask(claims, {}, { typ })).open()).rejects.toMatchObject(refusal('request_invalid', message))
  })

  test('the domain that is shown and logged is the client id, among several in the certificate', async () => {
    const signer = await accessCa.issueSigner({ ...CLUB, dnsNames: ['other.example', 'club.example'] })
    const { view } = await (await ask({}, {}, { signer })).open()
    expect([view.verifier.domain, (await lastEntry(wallet)).verifier.domain]).toEqual(['club.example', 'club.example'])
  })

  test.each([
    ['missing', () => undefined, {}, 'For fun · To admit you'],
    ['invalid', () => registered({ sub: 'another' }), {}, 'For fun · To admit you'],
    ['valid', registered, { en: 'To admit members' }, undefined],
  ])(
    "the definition's purpose is kept apart, or dropped, if the registration is %s",
    async (registration, info, purpose, own) => {
      const presentation_definition = { ...SD_JWT, purpose: 'For \u202efun' }
      const { view } = await (await ask({ presentation_definition, verifier_info: await info() })).open()
      const entry = await lastEntry(wallet)
      for (const verifier of [view.verifier, entry.verifier]) {
        expect([verifier.registration, verifier.purpose, verifier.unregisteredPurpose]).toEqual([
          registration,
          purpose,
          own,
        ])
      }
      expect(entry.purpose).toEqual(purpose)
    },
  )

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
