import { expect, test } from 'vitest'
import { activateNodeWallet, enterPin } from '@/e2e/support/node-wallet'
import { sharedServer } from '@/e2e/support/shared-server'
import { openOffer } from '@/lib/wallet/issuance/open-offer'
import { startIssuance } from '@/lib/wallet/issuance/start-issuance'
import { editJson, ISSUER_METADATA, intercepted, refusal } from './harness'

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
  ['that is gone', at('gone'), 'issuer_refused', 'HTTP 404'],
  ['of an unknown card', inline({ credential_configuration_ids: ['__proto__'] }), 'offer_not_supported', 'names no'],
  ['with an unknown grant', inline({ grants: { other: {} } }), 'offer_not_supported', 'grant'],
  ['of an issuer on plain http', inline({ credential_issuer: 'http://issuer.example' }), 'issuer_untrusted', 'https'],
])('an offer %s is refused', async (_, parameters, code, message) => {
  await expect(open(parameters)).rejects.toMatchObject(refusal(code, message))
})

test('a colour that could load something is dropped', async () => {
  const styled = editJson(({ credential_configurations_supported: { pid_mdoc } }) => {
    pid_mdoc.credential_metadata.display = [{ background_color: 'url(https://other.example)', text_color: '#fff' }]
  })
  const item = await open(inline(), intercepted(wallet, { [ISSUER_METADATA]: styled }))
  expect([item.backgroundColor, item.textColor]).toEqual([undefined, '#fff'])
})
