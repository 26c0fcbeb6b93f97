import * as oauth from 'oauth4webapi'
import { type Key, makeJwt, randomText, seconds } from '../../support/foreign/jwt'
import { CLIENT_ID, type ForeignProvider } from '../../support/foreign/provider'

export const REDIRECT_URI = 'https://wallet.example/callback'

const client: oauth.Client = { client_id: CLIENT_ID }
const onLoopback = { [oauth.allowInsecureRequests]: true }

export async function discover(issuer: string, expected = issuer): Promise<oauth.AuthorizationServer> {
  const response = await oauth.discoveryRequest(new URL(issuer), { algorithm: 'oauth2', ...onLoopback })
  return oauth.processDiscoveryResponse(new URL(expected), response)
}

/** A new client has no nonce, so it is refused once. oauth4webapi remembers the nonce and leaves the retry to us. */
export const withNonce = <T>(call: () => Promise<T>): Promise<T> =>
  call().catch((error) => (oauth.isDPoPNonceError(error) ? call() : Promise.reject(error)))

async function newKey(): Promise<Key & oauth.CryptoKeyPair> {
  const pair = await oauth.generateKeyPair('ES256')
  const { kty, crv, x, y } = await crypto.subtle.exportKey('jwk', pair.publicKey)
  return { ...pair, alg: 'ES256', jwk: { kty, crv, x, y } }
}

/** oauth4webapi makes each request and judges each answer. Only the attestations, which it lacks, are added here. */
export async function createOAuthClient(server: oauth.AuthorizationServer, provider: ForeignProvider) {
  const [instanceKey, dpopKey] = [await newKey(), await newKey()]
  const attestation = await provider.attestKeys([dpopKey], provider.newEntry())
  const walletAttestation = await provider.attestWallet(instanceKey, provider.newEntry())
  const codeVerifier = oauth.generateRandomCodeVerifier()
  const state = oauth.generateRandomState()

  const newDpop = (key = dpopKey) =>
    oauth.DPoP(client, key, {
      [oauth.modifyAssertion](header) {
        if (key === dpopKey) header.attestation = attestation
      },
    })
  const options = { ...onLoopback, DPoP: newDpop() }

  const authenticate: oauth.ClientAuth = async (_server, _client, body, headers) => {
    const session = await (await fetch(String(server.challenge_endpoint), { method: 'POST' })).json()
    const claims = { iss: CLIENT_ID, aud: server.issuer, jti: randomText(), iat: seconds() }
    const typ = 'oauth-client-attestation-pop+jwt'
    const proof = await makeJwt(instanceKey, { typ }, { ...claims, challenge: session.attestation_challenge })
    body.set('client_id', CLIENT_ID)
    headers.set('oauth-client-attestation', String(walletAttestation))
    headers.set('oauth-client-attestation-pop', String(proof))
  }

  return {
    /** As after a restart, or with `stolen` as a thief who lacks the key. */
    async resetDpop({ stolen = false } = {}): Promise<void> {
      options.DPoP = newDpop(stolen ? await newKey() : dpopKey)
    },

    /** Returns the address for the browser. */
    async push(change: Record<string, string> = {}, auth = authenticate): Promise<string> {
      const parameters = {
        response_type: 'code',
        scope: 'pid_sd_jwt',
        redirect_uri: REDIRECT_URI,
        state,
        code_challenge: await oauth.calculatePKCECodeChallenge(codeVerifier),
        code_challenge_method: 'S256',
        ...change,
      }
      const { request_uri } = await withNonce(async () => {
        const response = await oauth.pushedAuthorizationRequest(server, client, auth, parameters, options)
        return oauth.processPushedAuthorizationResponse(server, client, response)
      })
      return `${server.authorization_endpoint}?${new URLSearchParams({ client_id: CLIENT_ID, request_uri })}`
    },

    readCallback: (url: URL): URLSearchParams => oauth.validateAuthResponse(server, client, url, state),

    async redeem(callback: URLSearchParams, verifier = codeVerifier): Promise<oauth.TokenEndpointResponse> {
      const grant = [callback, REDIRECT_URI, verifier] as const
      const response = await oauth.authorizationCodeGrantRequest(server, client, authenticate, ...grant, options)
      return oauth.processAuthorizationCodeResponse(server, client, response)
    },

    async refresh(refreshToken = ''): Promise<oauth.TokenEndpointResponse> {
      const response = await oauth.refreshTokenGrantRequest(server, client, authenticate, refreshToken, options)
      return oauth.processRefreshTokenResponse(server, client, response)
    },

    async grant(type: string, parameters: Record<string, string> = {}): Promise<oauth.TokenEndpointResponse> {
      const response = await oauth.genericTokenEndpointRequest(server, client, authenticate, type, parameters, options)
      return oauth.processGenericTokenEndpointResponse(server, client, response)
    },

    async fetchPid(accessToken: string): Promise<{ credentials: unknown[] }> {
      const { c_nonce } = await (await fetch(`${server.issuer}/nonce`, { method: 'POST' })).json()
      const proofs = { attestation: [await provider.attestKeys([await newKey()], provider.newEntry(), c_nonce)] }
      const url = new URL(`${server.issuer}/credential`)
      const headers = new Headers({ 'content-type': 'application/json' })
      const body = JSON.stringify({ credential_configuration_id: 'pid_sd_jwt', proofs })
      return (await oauth.protectedResourceRequest(accessToken, 'POST', url, headers, body, options)).json()
    },
  }
}
