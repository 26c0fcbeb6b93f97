import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { calculateJwkThumbprint, decodeJwt, EmbeddedJWK, jwtVerify } from 'jose'
import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
import { digest, disclosure, handmadeSdJwt } from '@/lib/formats/testing/handmade-sd-jwt'
import { randomText, seconds, sha256 } from './jwt'

export const PRE_AUTHORIZED = 'urn:ietf:params:oauth:grant-type:pre-authorized_code'
export const NATIONAL_PID = 'urn:eudi:pid:de:1'

const PERSON = {
  given_name: 'ERIKA',
  family_name: 'MUSTERMANN',
  birthdate: '1964-08-12',
  place_of_birth: { locality: 'BERLIN' },
}

const json = (body, status = 200) => ({ status, body: JSON.stringify(body), type: 'application/json' })
const refuse = (error, status = 400) => json({ error }, status)

/** A loopback server whose CORS rules allow only these headers. `calls` lists what it was sent. */
async function serve(routes, allowedHeaders) {
  const calls = []
  const http = createServer(async (request, response) => {
    response.setHeader('access-control-allow-origin', '*')
    response.setHeader('access-control-allow-headers', allowedHeaders)
    if (request.method === 'OPTIONS') return response.writeHead(204).end()
    const url = new URL(request.url, origin)
    const body = await text(request)
    const form = Object.fromEntries(request.method === 'GET' ? url.searchParams : new URLSearchParams(body))
    const call = { path: url.pathname, headers: request.headers, body, form }
    calls.push(call)
    const answer = await Promise.resolve()
      .then(() => routes[call.path]?.(call) ?? refuse('not_found', 404))
      .catch((error) => json({ error: 'invalid_request', error_description: error.message }, 400))
    const headers = answer.location ? { location: answer.location } : { 'content-type': answer.type }
    return response.writeHead(answer.status, headers).end(answer.body)
  })
  await once(http.listen(0, '127.0.0.1'), 'listening')
  const origin = `http://127.0.0.1:${http.address().port}`
  return {
    origin,
    calls,
    callsTo: (path) => calls.filter((call) => call.path === path),
    close() {
      http.close()
      http.closeAllConnections()
    },
  }
}

async function dpopKeyOf({ headers }, claims = {}) {
  if (!headers.dpop) return undefined
  const { payload, protectedHeader } = await jwtVerify(headers.dpop, EmbeddedJWK, { typ: 'dpop+jwt' })
  if (payload.ath !== claims.ath) throw new Error('The DPoP proof is for another token.')
  return calculateJwkThumbprint(protectedHeader.jwk)
}

/**
 * The least that OAuth allows: no PAR, DPoP or client authentication unless `options` add them.
 * `demands` lists what it insists on without announcing it.
 */
export async function startAuthorizationServer(options = {}) {
  const { par, demands = [], wellKnown = 'oauth-authorization-server' } = options
  const [requests, grants, tokens] = [new Map(), new Map(), new Map()]

  const routes = {
    [`/.well-known/${wellKnown}`]: () =>
      json({
        issuer: server.origin,
        authorization_endpoint: `${server.origin}/authorize`,
        token_endpoint: `${server.origin}/token`,
        pushed_authorization_request_endpoint: par && `${server.origin}/par`,
        ...options.serverMetadata,
      }),
    '/par': ({ form }) => {
      const request_uri = `urn:example:${randomText()}`
      requests.set(request_uri, form)
      return json({ request_uri })
    },
    '/authorize': ({ form }) => {
      const request = par ? requests.get(form.request_uri) : form
      const code = randomText()
      grants.set(code, request)
      const response = new URLSearchParams({ code, state: request.state, iss: server.origin })
      return { status: 302, location: `${request.redirect_uri}?${response}` }
    },
    '/token': async (call) => {
      const { form, headers } = call
      if (demands.includes('attestation') && !headers['oauth-client-attestation']) return refuse('invalid_client', 401)
      const jkt = await dpopKeyOf(call)
      if (demands.includes('dpop') && !jkt) return refuse('invalid_dpop_proof')
      const grant = grants.get(form.code ?? form['pre-authorized_code'] ?? form.refresh_token)
      if (!grant || (form.code && grant.code_challenge !== sha256(form.code_verifier))) return refuse('invalid_grant')

      const [access_token, refresh_token, c_nonce] = [randomText(), randomText(), options.tokenNonce]
      tokens.set(access_token, { jkt, resource: form.resource })
      grants.set(refresh_token, {})
      return json({ access_token, refresh_token, c_nonce, token_type: jkt ? 'DPoP' : 'bearer', ...options.token })
    },
  }
  const server = await serve(routes, 'authorization, content-type')
  function preAuthorize() {
    const code = randomText()
    grants.set(code, {})
    return code
  }
  return { ...server, routes, tokens, preAuthorize }
}

/**
 * An issuer of a national PID with the older `typ`. It has no batches, nonce endpoint or signed metadata, and is its own
 * authorization server, unless `options` say otherwise. They may be changed while it runs.
 */
export async function startForeignIssuer(ca, options = {}) {
  const own = await startAuthorizationServer(options)
  const { origin } = own
  const signer = await ca.issueSigner({ name: 'Foreign Issuer', uris: [origin] })

  const metadata = () => ({
    credential_issuer: origin,
    credential_endpoint: `${origin}/credential`,
    authorization_servers: options.servers?.map((server) => server.origin),
    display: [{ name: 'Federal Printing Office' }],
    credential_configurations_supported: {
      pid: {
        format: 'dc+sd-jwt',
        vct: NATIONAL_PID,
        scope: 'pid',
        proof_types_supported: { jwt: { proof_signing_alg_values_supported: ['ES256'] } },
        credential_metadata: { display: [{ name: 'National ID' }] },
        ...options.configuration,
      },
      ...options.siblings,
    },
    ...options.metadata,
  })

  async function keysIn(proof) {
    const { payload, protectedHeader } = await jwtVerify(proof, EmbeddedJWK, { audience: origin })
    if (payload.nonce !== options.tokenNonce) throw new Error('The proof has another nonce.')
    const { jwk, key_attestation } = protectedHeader
    return key_attestation ? decodeJwt(key_attestation).attested_keys : [jwk]
  }

  function issue(jwk) {
    const disclosures = Object.entries(PERSON).map(([name, value]) => disclosure(name, value))
    const vct = options.issuedType ?? NATIONAL_PID
    const payload = { vct, iss: origin, exp: seconds(30 * 86_400), cnf: { jwk }, _sd: disclosures.map(digest) }
    return handmadeSdJwt(options.signer ?? signer, payload, disclosures, 'vc+sd-jwt')
  }

  own.routes['/.well-known/openid-credential-issuer'] = async ({ headers }) => {
    if (headers.accept !== 'application/jwt') return json(metadata())
    if (!options.signed) return options.refusesJwt ? refuse('not_acceptable', 406) : json(metadata())
    const claims = { ...metadata(), sub: origin, iat: seconds(), ...options.signed.claims }
    const { typ = 'openidvci-issuer-metadata+jwt', by = (own) => own } = options.signed
    return { status: 200, type: 'application/jwt', body: await signCertifiedJwt(typ, claims, await by(signer)) }
  }

  own.routes['/credential'] = async (call) => {
    const [scheme, token] = call.headers.authorization.split(' ')
    const granted = (options.servers ?? [own]).map(({ tokens }) => tokens.get(token)).find(Boolean)
    const isBound = granted?.jkt === (await dpopKeyOf(call, { ath: sha256(token) }))
    const isForUs = !options.servers || granted?.resource === origin
    if (!granted || !isBound || !isForUs || scheme !== (granted.jkt ? 'DPoP' : 'Bearer')) {
      return refuse('invalid_token', 401)
    }
    const { jwt, attestation } = JSON.parse(call.body).proofs
    const keys = jwt ? (await Promise.all(jwt.map(keysIn))).flat() : decodeJwt(attestation[0]).attested_keys
    return json({ credentials: await Promise.all(keys.map(async (jwk) => ({ credential: await issue(jwk) }))) })
  }

  function offer(grants = { [PRE_AUTHORIZED]: { 'pre-authorized_code': own.preAuthorize() } }, ids = ['pid']) {
    const credential_offer = JSON.stringify({ credential_issuer: origin, credential_configuration_ids: ids, grants })
    return `haip-vci://?${new URLSearchParams({ credential_offer })}`
  }
  return { ...own, options, offer }
}
