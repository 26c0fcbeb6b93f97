import { createHash } from 'node:crypto'
import { decodeJwt } from 'jose'
import { describe, expect, test } from 'vitest'
import { activateNodeWallet, addPid, enterPin, submitCard } from '@/e2e/support/node-wallet'
import { sharedServer } from '@/e2e/support/shared-server'
import { finishIssuance } from '@/lib/wallet/issuance/finish-issuance'
import { connectToIssuer } from '@/lib/wallet/issuance/issuer-connection'
import { openOffer } from '@/lib/wallet/issuance/open-offer'
import { startIssuance } from '@/lib/wallet/issuance/start-issuance'
import { pinAccess } from '@/lib/wallet/provider/pin-access'
import { copiesLeft, editJson, firstTime, ISSUER_METADATA, intercepted, refusal } from './harness'

const server = sharedServer()
const issuer = `${server.url}/issuer`
const wallet = await activateNodeWallet(server.url)
const offer = { credential_issuer: issuer, credential_configuration_ids: ['pid_mdoc'] }
const withoutGrants = `openid-credential-offer://?${new URLSearchParams({ credential_offer: JSON.stringify(offer) })}`

const nonceIn = ({ headers }) => decodeJwt(headers.dpop).nonce
let ofNonceEndpoint
const watched = intercepted(wallet, {
  async '/issuer/nonce'(_, pass) {
    const response = await pass()
    ofNonceEndpoint = response.headers.get('dpop-nonce')
    return response
  },
})
const { authorizationUrl } = await startIssuance(watched, await openOffer(watched, withoutGrants), enterPin)
const card = await finishIssuance(watched, (await submitCard(authorizationUrl)).searchParams, { askPin: enterPin })
const [[par], [token], [credential]] = ['par', 'token', 'credential'].map((name) => watched.callsTo(`/issuer/${name}`))

describe('an offer without grants', () => {
  test('brings its card by the code flow, with PAR, PKCE and a scope', () => {
    expect(card.isPid).toBe(true)
    expect([...new URL(authorizationUrl).searchParams.keys()].sort()).toEqual(['client_id', 'request_uri'])
    expect(Object.fromEntries(par.body)).toMatchObject({
      response_type: 'code',
      scope: 'pid_mdoc',
      code_challenge_method: 'S256',
      code_challenge: createHash('sha256').update(token.body.get('code_verifier')).digest('base64url'),
    })
  })

  test('is refused where the authorization server has no code flow', async () => {
    const onlyOffers = intercepted(wallet, {
      '/oauth-authorization-server/issuer': editJson((metadata) => {
        metadata.grant_types_supported = ['urn:ietf:params:oauth:grant-type:pre-authorized_code']
      }),
    })
    const starting = openOffer(onlyOffers, withoutGrants).then((item) => startIssuance(onlyOffers, item, enterPin))
    await expect(starting).rejects.toMatchObject({ code: 'offer_not_supported' })
    expect(onlyOffers.callsTo('/par')).toEqual([])
  })
})

test("PAR and token request name the attestation's sub, and their proofs the authorization server", () => {
  for (const { headers, body } of [par, token]) {
    const sent = new Headers(headers)
    const { sub } = decodeJwt(sent.get('oauth-client-attestation'))
    expect([sub, body.get('client_id')]).toEqual([`${server.url}/wallet`, sub])
    expect(decodeJwt(sent.get('oauth-client-attestation-pop'))).toMatchObject({ iss: sub, aud: issuer })
  }
})

test('an identifier that differs by a trailing slash is another issuer', async () => {
  const slashed = editJson((metadata) => Object.assign(metadata, { credential_issuer: `${issuer}/` }))
  await expect(openOffer(intercepted(wallet, { [ISSUER_METADATA]: slashed }), withoutGrants)).rejects.toMatchObject(
    refusal('issuer_untrusted', 'another issuer'),
  )
})

describe('a DPoP nonce', () => {
  test('is taken from the nonce endpoint’s successful answer', () => {
    expect(nonceIn(credential)).toBe(ofNonceEndpoint)
    expect(ofNonceEndpoint).not.toBe(nonceIn(token))
  })

  test('is sent anew after a 401 that names the error in its header alone', async () => {
    const headers = { 'www-authenticate': 'DPoP error="use_dpop_nonce"' }
    const asking = intercepted(wallet, {
      '/issuer/credential': firstTime(() => new Response(null, { status: 401, headers })),
    })
    await addPid(asking)
    expect([await copiesLeft(wallet), asking.callsTo('/issuer/credential').length]).toEqual([[10, 10], 3])
  })

  test('is kept for its own server and shown to no other', async () => {
    const giving = (nonce) => () => Response.json({}, { headers: { 'dpop-nonce': nonce } })
    const between = intercepted(wallet, { 'a.example/par': giving('of a'), 'b.example/nonce': giving('of b') })
    const connection = await connectToIssuer(between, issuer, pinAccess(between, enterPin), {})
    await connection.post('https://a.example/par')
    await connection.post('https://b.example/nonce')
    const nonces = ['a', 'b', 'c'].map((host) => connection.dpopNonce(`https://${host}.example/token`))
    expect(nonces).toEqual(['of a', 'of b', undefined])
  })
})
