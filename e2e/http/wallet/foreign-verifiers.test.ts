import { describe, expect, test } from 'vitest'
import { enterPin } from '@/e2e/support/node-wallet'
import { mdocQuery, PID_NAMESPACE, sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { daysFromNow, publishedAnchors } from '@/e2e/support/test-issuer'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { readCertificates } from '@/lib/formats/x509/pem'
import { verifyPresentation } from '@/lib/protocol/presentation/verify-presentation'
import { decline } from '@/lib/wallet/presentation/decline'
import { present } from '@/lib/wallet/presentation/present'
import { refusal, walletWithPid } from './harness'
import { accessCa, askAsClub, CLUB, club } from './test-verifier'

const server = sharedServer()
const wallet = await walletWithPid(server)
const anchors = readCertificates(await publishedAnchors(server, 'issuers'))
const open = async (change) => (await askAsClub(wallet, change)).open()

const PLAIN = { response_mode: 'direct_post', client_metadata: undefined }
const SAN_DNS = { client_id: 'x509_san_dns:club.example' }
const FAMILY_NAME = { family_name: 'Mustermann' }

function verify(token, { client_id: clientId, nonce, response_uri: responseUri, dcql_query, client_metadata }) {
  const binding = { clientId, nonce, responseUri, encryptionKey: client_metadata?.jwks.keys[0] }
  return verifyPresentation(token, dcql_query.credentials[0], { anchors, now: new Date(), binding })
}

describe.each([
  ['dc+sd-jwt', sdJwtQuery(['family_name']), FAMILY_NAME],
  ['mso_mdoc', mdocQuery('family_name'), { [PID_NAMESPACE]: FAMILY_NAME }],
])('in %s', (_, query, shown) => {
  async function answered(claims) {
    const asked = await askAsClub(wallet, { query, claims })
    await present(asked.wallet, await asked.open(), enterPin)
    return { ...asked, response: asked.received[0] }
  }

  test('an x509_san_dns client gets a presentation that is bound to its whole client id', async () => {
    const { response, claims } = await answered(SAN_DNS)
    expect((await verify(response.vp_token.pid[0], claims)).claims).toEqual(shown)
    await expect(verify(response.vp_token.pid[0], { ...claims, client_id: 'club.example' })).rejects.toThrow()
  })

  test('plain direct_post gets a form, and no key enters the binding even if one is offered', async () => {
    const { response, claims } = await answered({ response_mode: 'direct_post' })
    expect(response).toEqual({ vp_token: expect.any(String), state: claims.state })
    const [token] = JSON.parse(response.vp_token).pid
    expect((await verify(token, { ...claims, ...PLAIN })).claims).toEqual(shown)
  })
})

test('plain direct_post needs no client_metadata, and is declined in a plain form', async () => {
  const asked = await askAsClub(wallet, { claims: PLAIN })
  await decline(asked.wallet, await asked.open())
  expect(asked.received).toEqual([{ error: 'access_denied', state: asked.claims.state }])
})

test.each([
  ['a plain answer over http', { ...PLAIN, response_uri: 'http://club.example/response' }, 'https'],
  ['an encrypted answer without a key', { client_metadata: undefined }, 'no encryption'],
  ['an encrypted answer with a broken key set', { client_metadata: { jwks: 'none' } }, 'no encryption'],
])('a request for %s is refused, not answered in the clear', async (_, claims, message) => {
  await expect(open({ claims })).rejects.toMatchObject(refusal('request_invalid', message))
})

test('the consent screen has the domain that the client id names, in any case and with any port', async () => {
  const signer = await accessCa.issueSigner({ ...CLUB, dnsNames: ['other.example', 'Club.example'] })
  const claims = { client_id: 'x509_san_dns:CLUB.example', response_uri: 'https://club.example:8443/response' }
  expect((await open({ signer, claims })).view.verifier.domain).toBe('club.example')
})

const stranger = await (await createTestCa('Stranger CA')).issueSigner(CLUB)
const wildcard = await accessCa.issueSigner({ ...CLUB, dnsNames: ['*.example'] })
const lapsed = await accessCa.issueSigner({ ...CLUB, notAfter: daysFromNow(-1) })
const answerAt = (response_uri) => ({ claims: { ...SAN_DNS, response_uri } })

test.each([
  ['a domain that is not in its certificate', { claims: { client_id: 'x509_san_dns:bank.example' } }, 'other_name'],
  ['a wildcard certificate', { signer: wildcard, claims: SAN_DNS }, 'other_name'],
  ['a prefix that needs no certificate', { claims: { client_id: 'redirect_uri:https://club.example' } }, 'other_name'],
  ['its answers at another host', answerAt('https://bank.example/response'), 'other_address'],
  ['its answers at a subdomain', answerAt('https://www.club.example/response'), 'other_address'],
  ['its domain as a user name', answerAt('https://club.example@bank.example/response'), 'other_address'],
  ['an unknown authority', { signer: stranger, claims: SAN_DNS }, 'unknown_authority'],
  ['an expired certificate', { signer: lapsed }, 'expired'],
  ["another key's signature", { signer: { ...stranger, chain: club.chain } }, 'wrong_signature'],
])('a client with %s is refused, with the link that failed', async (_, change, problem) => {
  const asked = await askAsClub(wallet, change)
  const error = await asked.open().catch((error) => error)
  expect(error).toMatchObject({ code: 'verifier_untrusted', cause: { chainFault: { problem, position: 0 } } })
  expect(error.cause.chainFault.links[0].name).toBe('Chess Club')
  expect(asked.received).toEqual([])
})
