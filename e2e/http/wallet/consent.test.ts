import { decodeProtectedHeader } from 'jose'
import { describe, expect, test } from 'vitest'
import { mdocQuery, PID_NAMESPACE, sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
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
