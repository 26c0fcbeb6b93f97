import { enterPin } from '@/e2e/support/node-wallet'
import { sdJwtQuery } from '@/e2e/support/relying-party'
import { randomToken } from '@/lib/formats/bytes'
import { decryptJson, generateDecryptionKey } from '@/lib/formats/jose/jwe'
import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { clientIdOf } from '@/lib/protocol/openid4vp/request-object'
import { loadFormat } from '@/lib/protocol/presentation/credential-formats'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { alsoTrusting, intercepted } from './harness'

export const accessCa = await createTestCa('Access CA')
const registrarCa = await createTestCa('Registrar CA')
const registrar = await registrarCa.issueSigner()

export const CLUB = { name: 'Chess Club', dnsNames: ['club.example'], organizationIdentifier: 'club-1' }
export const club = await accessCa.issueSigner(CLUB)

export async function registered(change = {}, signer = registrar) {
  const claims = { sub: 'club-1', purpose: [{ lang: 'en', value: 'To admit members' }], ...change }
  return [{ format: 'registration_cert', data: await signCertifiedJwt('rc-wrp+jwt', claims, signer) }]
}

/** One request of a Relying Party that exists only on this wallet's network. It is sound but for `change`, where a `typ` of null is none. */
export async function askAsClub(holder, change = {}) {
  const { signer = club, typ = 'oauth-authz-req+jwt', acknowledge = () => Response.json({}) } = change
  const key = await generateDecryptionKey()
  const claims = {
    client_id: clientIdOf(signer.chain[0]),
    response_type: 'vp_token',
    response_mode: 'direct_post.jwt',
    response_uri: 'https://club.example/response',
    nonce: randomToken(),
    state: randomToken(),
    dcql_query: change.query ?? sdJwtQuery(['family_name']),
    client_metadata: { jwks: { keys: [key.publicJwk] } },
    verifier_info: await registered(),
    ...change.claims,
  }
  const jwt = await signCertifiedJwt(typ ?? undefined, claims, signer)
  const received = []
  const wallet = intercepted(holder, {
    '/relying-parties.jwt': alsoTrusting(accessCa),
    '/registrars.jwt': alsoTrusting(registrarCa),
    'club.example/request': () => new Response(jwt),
    'club.example/response': async ({ body }) => {
      const sealed = body.get('response')
      received.push(sealed ? await decryptJson('response', sealed, key) : Object.fromEntries(body))
      return acknowledge()
    },
    ...change.routes,
  })
  const parameters = { client_id: claims.client_id, request_uri: 'https://club.example/request', ...change.link?.(jwt) }
  const link = `openid4vp://?${new URLSearchParams(Object.entries(parameters).filter(([, value]) => value))}`
  return { wallet, claims, received, open: () => openRequest(wallet, link) }
}

/** All that an SD-JWT VC presentation shows. */
export const readPresented = async (token) => (await loadFormat('dc+sd-jwt')).read(token)

/** Agrees to a request. `shown` is what the consent screen had, `token` what the club received. */
export async function answer(wallet, change, askPin = enterPin) {
  const asked = await askAsClub(wallet, change)
  const request = await asked.open()
  const error = await present(asked.wallet, request, askPin).then(
    () => undefined,
    (error) => error,
  )
  const shown = request.shares[0].attributes.map(({ path, value }) => [path.join('.'), value])
  return { ...asked, error, shown: Object.fromEntries(shown), token: asked.received[0]?.vp_token.pid[0] }
}
