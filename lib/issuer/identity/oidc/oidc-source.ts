import type { RemoteSource } from '../identity-source'
import { clientAuthentication } from './client-authentication'
import { explainFailure } from './explain-failure'
import { receiveAuthentication } from './receive-authentication'
import { requestAuthentication, type State, stateSchema } from './request-authentication'
import { oidcSettings, upstreamIssuer } from './settings'
import { discover } from './upstream'

/** An upstream OpenID Connect provider: a national eID, or a broker of several. */
export const oidcSource: RemoteSource<State> = {
  kind: 'remote',
  // A subject is unique only at its issuer.
  get name() {
    return upstreamIssuer()
  },
  wording: 'oidc',
  stateSchema,
  // The provider is not called, so that its outage cannot keep a node from starting.
  async checkSettings() {
    await clientAuthentication(oidcSettings().credential)
  },
  probe: () =>
    discover(oidcSettings()).then(
      () => undefined,
      (error) => explainFailure(error).detail,
    ),
  providerName: () => oidcSettings().providerName,
  begin: (token, now) =>
    requestAuthentication(oidcSettings(), token, now).catch((error) => ({
      ...explainFailure(error),
      // Nothing that the person did can be the cause yet.
      failure: 'unavailable',
    })),
  finish: (parameters, state, now) =>
    receiveAuthentication(oidcSettings(), parameters, state, now).catch(explainFailure),
}
