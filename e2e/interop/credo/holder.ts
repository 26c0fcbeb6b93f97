import { Kms, MdocRecord, SdJwtVcRecord } from '@credo-ts/core'
import {
  type OpenId4VciCredentialBindingResolver,
  type OpenId4VciResolvedCredentialOffer,
  OpenId4VcModule,
} from '@credo-ts/openid4vc'
import { startAgent } from './agent'
import { attestKeys, attestWallet, CLIENT_ID } from './attest'
import { MemoryStorage } from './memory-storage'
import type { Party } from './pki'

/** Nothing is ever sent there: the address itself is the answer. */
export const REDIRECT_URI = 'https://credo-wallet.example/callback'

const MAX_COPIES = 10

export type Person = {
  txCode?: string
  /** Does at the issuer's page what a browser would, and returns the address that it is sent back to. */
  authorize?(url: string): Promise<string | URL>
}

export type Answered = { ok: boolean; redirectUri?: string }

export type Holder = {
  /** Takes an offer, has Credo verify what comes, and stores it. Returns how many copies came of each credential. */
  receive(link: string, person?: Person): Promise<number[]>
  /** Answers a request with the first credentials that match. */
  present(link: string): Promise<Answered>
  /** Forgets every credential. */
  reset(): void
}

/** Credo's wallet. `anchors` vouch for issuers and verifiers, and `provider` signs its attestations. */
export async function createHolder({ anchors, provider }: { anchors: string[]; provider: Party }): Promise<Holder> {
  const storage = new MemoryStorage()
  const agent = await startAgent({ anchors, storage, openid4vc: new OpenId4VcModule() })
  const { holder } = agent.openid4vc
  // The `kid` stays in the key, since Credo finds the private half by it.
  const newKey = async () => (await agent.kms.createKey({ type: { kty: 'EC', crv: 'P-256' } })).publicJwk

  async function getAccess(resolvedCredentialOffer: OpenId4VciResolvedCredentialOffer, { txCode, authorize }: Person) {
    const walletAttestationJwt = await attestWallet(provider, await newKey())
    if (!authorize) return holder.requestToken({ resolvedCredentialOffer, walletAttestationJwt, txCode })

    // Where a server has both, Credo would take this endpoint over PAR, which HAIP asks for.
    for (const server of resolvedCredentialOffer.metadata.authorizationServers) {
      server.authorization_challenge_endpoint = undefined
    }
    const client = { clientId: CLIENT_ID, redirectUri: REDIRECT_URI, walletAttestationJwt }
    const pushed = await holder.resolveOpenId4VciAuthorizationRequest(resolvedCredentialOffer, client)
    if (!('authorizationRequestUrl' in pushed)) throw new Error('Credo did not push its request.')
    const { authorizationCode: code } = holder.parseAuthorizationCodeFromAuthorizationResponse({
      resolvedCredentialOffer,
      authorizationResponseRedirectUrl: String(await authorize(pushed.authorizationRequestUrl)),
    })
    const { codeVerifier, dpop } = pushed
    return holder.requestToken({ ...client, resolvedCredentialOffer, code, codeVerifier, dpop })
  }

  const credentialBindingResolver: OpenId4VciCredentialBindingResolver = async (issuer) => {
    const { issuerMaxBatchSize, proofTypes, cNonce } = issuer
    const keys = await Promise.all(Array.from({ length: Math.min(MAX_COPIES, issuerMaxBatchSize) }, newKey))
    return proofTypes.jwt && !proofTypes.jwt.keyAttestationsRequired
      ? { method: 'jwk', keys: keys.map((key) => Kms.PublicJwk.fromPublicJwk(key)) }
      : { method: 'attestation', keyAttestationJwt: await attestKeys(provider, keys, cNonce) }
  }

  return {
    async receive(link, person = {}) {
      const resolvedCredentialOffer = await holder.resolveCredentialOffer(link)
      const access = await getAccess(resolvedCredentialOffer, person)
      const request = { ...access, resolvedCredentialOffer, clientId: CLIENT_ID, credentialBindingResolver }
      const records = (await holder.requestCredentials(request)).credentials.map(({ record }) => record)
      for (const record of records) {
        if (record instanceof MdocRecord) await agent.mdoc.store({ record })
        if (record instanceof SdJwtVcRecord) await agent.sdJwtVc.store({ record })
      }
      return records.map(({ credentialInstances }) => credentialInstances.length)
    },

    async present(link) {
      const { authorizationRequestPayload, dcql, presentationExchange } =
        await holder.resolveOpenId4VpAuthorizationRequest(link)
      const { ok, redirectUri } = await holder.acceptOpenId4VpAuthorizationRequest({
        authorizationRequestPayload,
        dcql: dcql && { credentials: holder.selectCredentialsForDcqlRequest(dcql.queryResult) },
        presentationExchange: presentationExchange && {
          credentials: holder.selectCredentialsForPresentationExchangeRequest(
            presentationExchange.credentialsForRequest,
          ),
        },
      })
      return { ok, redirectUri }
    },

    reset: () => storage.clear(MdocRecord, SdJwtVcRecord),
  }
}
