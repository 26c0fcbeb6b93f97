import { describe, expect, test } from 'vitest'
import { activateNodeWallet, enterPin } from '@/e2e/support/node-wallet'
import { sharedServer } from '@/e2e/support/shared-server'
import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { openOffer } from '@/lib/wallet/issuance/open-offer'
import { startIssuance } from '@/lib/wallet/issuance/start-issuance'
import { alsoTrusting, editJson, ISSUER_METADATA, intercepted, lastEntry, refusal } from './harness'

const server = sharedServer()
const offer = { credential_issuer: `${server.url}/issuer`, credential_configuration_ids: ['pid_mdoc'] }
const wallet = intercepted(await activateNodeWallet(server.url), {
  '/offers/good': () => Response.json(offer),
  '/offers/empty': () => Response.json({}),
  '/offers/gone': () => new Response('', { status: 404 }),
})

const inline = (change) => ({ credential_offer: JSON.stringify({ ...offer, ...change }) })
const at = (name) => ({ credential_offer_uri: `https://issuer.example/offers/${name}` })
const open = (parameters, by = wallet) => openOffer(by, `openid-credential-offer://?${new URLSearchParams(parameters)}`)

test.each([
  ['by value', inline()],
  ['by reference', at('good')],
])('an offer %s needs no grants', async (_, parameters) => {
  expect(await open(parameters)).toMatchObject({ isPid: true, configurationIds: ['pid_mdoc'] })
})

test("an offer's issuer_state and scope go into the authorization request", async () => {
  const item = await open(inline({ grants: { authorization_code: { issuer_state: 'offer-7' } } }))
  const watched = intercepted(wallet, { '/par': () => Response.json({ request_uri: 'urn:1', expires_in: 60 }) })
  await startIssuance(watched, item, enterPin)
  expect(Object.fromEntries(watched.callsTo('/par')[0].body)).toMatchObject({
    issuer_state: 'offer-7',
    scope: 'pid_mdoc',
  })
})

test.each([
  ['by value and by reference', { ...inline(), ...at('good') }, 'link_not_understood', 'either'],
  ['that is not JSON', { credential_offer: '{' }, 'link_not_understood', 'malformed'],
  ['that is empty when fetched', at('empty'), 'link_not_understood', 'credential_issuer'],
  ['that is gone', at('gone'), 'offer_closed', 'HTTP 404'],
  ['of an unknown card', inline({ credential_configuration_ids: ['__proto__'] }), 'offer_not_supported', 'names no'],
  ['with an unknown grant', inline({ grants: { other: {} } }), 'offer_not_supported', 'grant'],
  ['of an issuer on plain http', inline({ credential_issuer: 'http://issuer.example' }), 'issuer_untrusted', 'https'],
])('an offer %s is refused', async (_, parameters, code, message) => {
  await expect(open(parameters)).rejects.toMatchObject(refusal(code, message))
  expect(await lastEntry(wallet)).toMatchObject({ type: 'issuance', outcome: 'failed', reason: code })
})

test('a colour that could load something is dropped', async () => {
  const styled = editJson(({ credential_configurations_supported: { pid_mdoc } }) => {
    pid_mdoc.credential_metadata.display = [{ background_color: 'url(https://other.example)', text_color: '#fff' }]
  })
  const item = await open(inline(), intercepted(wallet, { [ISSUER_METADATA]: styled }))
  expect([item.backgroundColor, item.textColor]).toEqual([undefined, '#fff'])
})

const OTHER = 'https://other.example'
const [trusted, unknown] = await Promise.all([createTestCa('Trusted CA'), createTestCa('Unknown CA')])
const copied = {
  ...(await (await fetch(`${server.url}/.well-known${ISSUER_METADATA}`)).json()),
  credential_issuer: OTHER,
}

describe('an issuer outside the catalogue that copies the real one’s metadata', () => {
  async function openFrom(ca, { uris = [OTHER], sub = OTHER } = {}) {
    const signed =
      ca &&
      (await signCertifiedJwt('openidvci-issuer-metadata+jwt', { ...copied, sub }, await ca.issueSigner({ uris })))
    const serve = ({ headers }) =>
      signed && headers.accept === 'application/jwt'
        ? new Response(signed, { headers: { 'content-type': 'application/jwt' } })
        : Response.json(copied)
    const routes = {
      'other.example/.well-known/openid-credential-issuer': serve,
      '/issuers.jwt': alsoTrusting(trusted),
    }
    return open(inline({ credential_issuer: OTHER }), intercepted(wallet, routes))
  }

  test('is marked as unverified, by its host, when it signs nothing', async () => {
    expect((await openFrom()).unverifiedHost).toBe('other.example')
    expect((await open(inline())).unverifiedHost).toBeUndefined()
  })

  test('is not marked when it signs with a trusted certificate for its address', async () => {
    expect(await openFrom(trusted)).toMatchObject({ issuer: OTHER, unverifiedHost: undefined })
  })

  test.each([
    ['an unknown CA', unknown, {}],
    ['a certificate for another address', trusted, { uris: ['https://real.example'] }],
    ['another issuer’s signed metadata', trusted, { sub: 'https://real.example' }],
  ])('is refused with %s', async (_, ca, change) => {
    await expect(openFrom(ca, change)).rejects.toMatchObject({ code: 'issuer_untrusted' })
  })
})
