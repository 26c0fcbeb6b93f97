import { generateKeyPairSync, randomUUID } from 'node:crypto'
import { text } from 'node:stream/consumers'
import { decodeJwt, decodeProtectedHeader, SignJWT } from 'jose'
import Provider from 'oidc-provider'
import MemoryAdapter from 'oidc-provider/lib/adapters/memory_adapter.js'
import { listenOnLoopback, type Tls } from './loopback-tls'

export const HIGH = 'http://eidas.europa.eu/LoA/high'
export const SUBSTANTIAL = 'http://eidas.europa.eu/LoA/substantial'

const CLIENT = { client_id: 'tessera', client_secret: 'a secret: with + odd & characters' }

export const KARI = {
  family_name: 'Nordmann',
  given_name: 'Kari Åse',
  birth_family_name: 'Ødegård',
  birthdate: '1985-04-23',
  place_of_birth: { locality: 'Tromsø', country: 'NO' },
  nationalities: ['NOR', 'D'],
  address: {
    street_address: 'Storgata 1\nH0201',
    postal_code: '0155',
    locality: 'Oslo',
    country: 'Norway',
    country_code: 'NOR',
  },
}

/** `acr: null` signs in without one. `secondsAgo` backdates the sign-in; `error` sends the person back with it. */
export type Account = { claims?: object; acr?: string | null; secondsAgo?: number; error?: string }

export type ProviderOptions = {
  tls?: Tls
  /** The public address, if a proxy in front of `port` ends TLS. */
  issuer?: string
  /** Changes to Tessera's registration, and to oidc-provider's features and other settings. */
  client?: object
  features?: object
  configuration?: object
}

const SIGN_IN_PAGE = `<!doctype html><html lang="en"><title>Example eID</title><h1>Sign in to Example eID</h1>
<form method="post"><label>Account <input name="account"></label>
<button>Sign in</button><button name="cancel" value="1">Cancel</button></form></html>`

const newKey = () => generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey

/** A real oidc-provider on loopback. Start Tessera with its `env`, then `register` Tessera's address. */
export async function startOidcProvider(options: ProviderOptions = {}) {
  const accounts = new Map<string, Account>()
  const key = newKey()
  let handle = (_request, response) => response.writeHead(503).end()
  const listener = await listenOnLoopback(
    (request, response) => (upstream.isDown ? request.socket.destroy() : handle(request, response)),
    options.tls,
  )
  const issuer = options.issuer ?? listener.origin

  async function signIn(provider, { req, res }) {
    const form = new URLSearchParams(await text(req))
    const accountId = form.get('account') ?? ''
    const account = form.has('cancel') ? undefined : accounts.get(accountId)
    if (!account || account.error) {
      return provider.interactionResult(req, res, { error: account?.error ?? 'access_denied' })
    }
    const { params } = await provider.interactionDetails(req, res)
    const grant = new provider.Grant({ accountId, clientId: params.client_id })
    const { id_token, userinfo } = JSON.parse(params.claims ?? '{}')
    grant.addOIDCScope(params.scope)
    grant.addOIDCClaims(Object.keys({ ...id_token, ...userinfo }))
    const { acr = HIGH, secondsAgo = 0 } = account
    const login = { accountId, acr: acr ?? undefined, ts: Math.floor(Date.now() / 1000) - secondsAgo }
    return provider.interactionResult(req, res, { login, consent: { grantId: await grant.save() } })
  }

  const upstream = {
    issuer,
    port: listener.port,
    close: listener.close,
    env: {
      TESSERA_IDENTITY_SOURCE: 'oidc',
      TESSERA_OIDC_ISSUER: issuer,
      TESSERA_OIDC_NAME: 'Example eID',
      TESSERA_OIDC_CLIENT_ID: CLIENT.client_id,
      TESSERA_OIDC_CLIENT_SECRET: CLIENT.client_secret,
      TESSERA_OIDC_ACR: HIGH,
      TESSERA_OIDC_ISSUING_COUNTRY: 'NO',
    },
    /** Drops every connection while it is set. */
    isDown: false,
    /** Changes the Koa context of an answer after the provider has made it, by the route's name. */
    tamper: {} as Record<string, (context) => unknown>,
    /** Each request that the provider has answered. */
    seen: [] as { route: string; params: Record<string, string>; headers: Record<string, string> }[],

    /** Returns the account's name, which is also its `sub`. */
    addAccount(account: Account = {}, name: string = randomUUID()): string {
      accounts.set(name, account)
      return name
    },

    /** The token with other claims, signed by the provider or by a stranger. */
    resign: (jwt: string, claims: object, by: 'provider' | 'stranger' = 'provider') =>
      new SignJWT({ ...decodeJwt(jwt), ...claims })
        .setProtectedHeader({ ...decodeProtectedHeader(jwt), alg: 'ES256' })
        .sign(by === 'provider' ? key : newKey()),

    /** `origin` is that of Tessera's issuer. */
    register(origin: string): void {
      const redirect_uris = [`${origin}/issuer/return`]
      const provider = new Provider(issuer, {
        // Under its own name it prints a warning for each provider.
        adapter: class extends MemoryAdapter {},
        clients: [{ ...CLIENT, redirect_uris, id_token_signed_response_alg: 'ES256', ...options.client }],
        jwks: { keys: [key.export({ format: 'jwk' })] },
        cookies: { keys: [randomUUID()] },
        acrValues: [HIGH, SUBSTANTIAL],
        claims: {
          openid: ['sub'],
          profile: ['family_name', 'given_name', 'birthdate'],
          address: ['address'],
          ...Object.fromEntries(
            ['place_of_birth', 'nationalities', 'birth_family_name', 'verified_claims', 'person'].map((n) => [n, null]),
          ),
        },
        features: { devInteractions: { enabled: false }, claimsParameter: { enabled: true }, ...options.features },
        pkce: { required: () => true },
        ttl: { AccessToken: 60, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
        findAccount: (_context, sub) => ({
          accountId: sub,
          claims: () => ({ sub, ...KARI, ...accounts.get(sub)?.claims }),
        }),
        renderError: (context, { error }) => Object.assign(context, { body: error }),
        ...options.configuration,
      })
      provider.proxy = options.issuer !== undefined
      provider.use(async (context, next) => {
        if (context.path.startsWith('/interaction/')) {
          if (context.method === 'GET') return Object.assign(context, { body: SIGN_IN_PAGE })
          context.status = 303
          return context.redirect(await signIn(provider, context))
        }
        await next()
        const { route, body } = context.oidc ?? {}
        upstream.seen.push({ route, params: { ...context.query, ...body }, headers: context.headers })
        await upstream.tamper[route]?.(context)
      })
      handle = provider.callback()
    },
  }
  return upstream
}

export type OidcProvider = Awaited<ReturnType<typeof startOidcProvider>>
