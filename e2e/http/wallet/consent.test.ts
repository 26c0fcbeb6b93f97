import { decodeProtectedHeader } from 'jose'
import { describe, expect, test } from 'vitest'
import { mdocQuery, PID_NAMESPACE, sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { decryptJson, generateDecryptionKey } from '@/lib/formats/jose/jwe'
import { decodeMdocText, readIssuerSigned } from '@/lib/formats/mdoc/issuer-signed'
import { toReadCredential } from '@/lib/formats/mdoc/read-mdoc'
import { walletWithPid } from './harness'
import { answer, readPresented } from './test-verifier'

const wallet = await walletWithPid(sharedServer())

describe('the consent view is what is disclosed', () => {
  test.each([
    [[['family_name']], { family_name: 'Mustermann' }, { family_name: 'Mustermann' }],
    [[['address', 'locality']], { 'address.locality': 'Köln' }, { address: { locality: 'Köln' } }],
    [[['nationalities', null]], { nationalities: ['DE'] }, { nationalities: ['DE'] }],
    [[['age_equal_or_over', '18']], { 'age_equal_or_over.18': true }, { age_equal_or_over: { 18: true } }],
  ])('in an SD-JWT VC, for %j', async (paths, onScreen, claims) => {
    const { shown, token } = await answer(wallet, { query: sdJwtQuery(...paths) })
    expect([shown, (await readPresented(token)).claims]).toEqual([onScreen, claims])
  })

  test('for a query without claims', async () => {
    const query = { credentials: [{ ...sdJwtQuery().credentials[0], claims: undefined }] }
    const { shown, token } = await answer(wallet, { query })
    expect([shown, (await readPresented(token)).claims]).toEqual([{}, {}])
  })

  test('in an mdoc', async () => {
    const { shown, token } = await answer(wallet, { query: mdocQuery('age_over_18') })
    const [document] = decodeMdocText('presentation', token).get('documents')
    expect(shown).toEqual({ [`${PID_NAMESPACE}.age_over_18`]: true })
    expect(toReadCredential(readIssuerSigned(document.get('issuerSigned'))).claims).toEqual({
      [PID_NAMESPACE]: { age_over_18: true },
    })
  })

  test("and goes with the request's state, under its key and the default cipher", async () => {
    const { wallet: used, claims, received } = await answer(wallet)
    const [{ body }] = used.callsTo('/response')
    const [{ kid }] = claims.client_metadata.jwks.keys
    expect([[...body.keys()], received[0].state]).toEqual([['response'], claims.state])
    expect(decodeProtectedHeader(body.get('response'))).toMatchObject({ alg: 'ECDH-ES', enc: 'A128GCM', kid })
  })
})

describe('an answer', () => {
  test.each([
    [['A128GCM', 'A256GCM'], 'A256GCM'],
    [['A192GCM', 'A128GCM'], 'A128GCM'],
  ])('to a verifier that lists %j is encrypted with %s', async (encrypted_response_enc_values_supported, enc) => {
    const key = await generateDecryptionKey()
    const client_metadata = { jwks: { keys: [key.publicJwk] }, encrypted_response_enc_values_supported }
    const routes = { 'club.example/response': () => Response.json({}) }
    const { wallet: used } = await answer(wallet, { claims: { client_metadata }, routes })
    const jwe = used.callsTo('/response')[0].body.get('response')
    expect(decodeProtectedHeader(jwe)).toMatchObject({ alg: 'ECDH-ES', enc, epk: { crv: 'P-256' } })
    expect(await decryptJson('response', jwe, key)).toHaveProperty('vp_token.pid')
  })

  test('has a DeviceResponse of its own for each mdoc', async () => {
    const [pid] = mdocQuery('family_name').credentials
    const { received } = await answer(wallet, { query: { credentials: [pid, { ...pid, id: 'again' }] } })
    const responses = Object.values(received[0].vp_token).flat()
    expect(responses.map((text) => decodeMdocText('presentation', text).get('documents').length)).toEqual([1, 1])
  })

  test('proves the key of an SD-JWT VC even where the verifier would do without', async () => {
    const [pid] = sdJwtQuery(['family_name']).credentials
    const query = { credentials: [{ ...pid, require_cryptographic_holder_binding: false }] }
    const { token } = await answer(wallet, { query })
    expect(decodeProtectedHeader(token.split('~').at(-1))).toEqual({ alg: 'ES256', typ: 'kb+jwt' })
  })
})
