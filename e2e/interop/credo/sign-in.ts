import { randomUUID } from 'node:crypto'
import type { OpenId4VciChainedAuthorizationServerConfig } from '@credo-ts/openid4vc'
import { startOidcProvider } from '../../support/oidc/provider'

/** Credo has no sign-in page, and takes a pushed request only if it can send the person on to another server. */
export async function startSignIn(redirectUri: string) {
  const [clientId, clientSecret] = ['credo', randomUUID()]
  const provider = await startOidcProvider({
    client: {
      client_id: clientId,
      client_secret: clientSecret,
      token_endpoint_auth_method: 'client_secret_post',
      redirect_uris: [redirectUri],
    },
  })
  provider.register(new URL(redirectUri).origin)

  const server: OpenId4VciChainedAuthorizationServerConfig = {
    type: 'chained',
    issuer: provider.issuer,
    clientAuthentication: { type: 'clientSecret', clientId, clientSecret },
    scopesMapping: { pid_sd_jwt: ['openid'], pid_mdoc: ['openid'] },
  }
  return { server, account: provider.addAccount(), close: provider.close }
}
