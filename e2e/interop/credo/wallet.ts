import { type Agent, Kms, MdocRecord, SdJwtVcRecord } from '@credo-ts/core'
import {
  type OpenId4VcCredentialHolderBinding,
  type OpenId4VcHolderApi,
  type OpenId4VciCredentialBindingOptions,
  type OpenId4VciResolvedCredentialOffer,
  OpenId4VcModule,
} from '@credo-ts/openid4vc'
import { attestKeys, attestWallet, CLIENT_ID } from './attest'
import type { Party } from './pki'
import { startAgent } from './start-agent'

const CLIENT = { clientId: CLIENT_ID, redirectUri: 'https://wallet.example/callback' }

/** Does what the person would at the issuer's page, and returns where the browser is sent back to. */
export type Authorize = (url: string) => Promise<string | URL>

/** The person's part in an offer. With `authorize` the wallet takes the code flow. */
export type Person = { txCode?: string; authorize?: Authorize }

/** Credo's holder API with a person who agrees to everything. */
export class CredoWallet {
  static async open(anchors: string[], provider: Party): Promise<CredoWallet> {
    const agent = await startAgent(new OpenId4VcModule(), anchors)
    return new CredoWallet(agent, agent.openid4vc.holder, provider)
  }

  private constructor(
    private readonly agent: Agent,
    private readonly api: OpenId4VcHolderApi,
    private readonly provider: Party,
  ) {}

  /** Returns how many copies of each credential it has verified and stored. */
  async receive(link: string, { txCode, authorize }: Person = {}): Promise<number[]> {
    const resolvedCredentialOffer = await this.api.resolveCredentialOffer(link)
    const walletAttestationJwt = await attestWallet(this.provider, await this.newKey())
    const grant = authorize
      ? await this.obtainCode(resolvedCredentialOffer, walletAttestationJwt, authorize)
      : { txCode }
    const token = await this.api.requestToken({ ...grant, resolvedCredentialOffer, walletAttestationJwt })
    const { credentials } = await this.api.requestCredentials({
      ...token,
      resolvedCredentialOffer,
      clientId: authorize && CLIENT_ID,
      verifyCredentialStatus: true,
      credentialBindingResolver: (demands) => this.bindBatch(demands),
    })
    return Promise.all(credentials.map(({ record }) => this.keep(record)))
  }

  /** Returns where the verifier sends the browser next, if anywhere. Its verdict is for the verifier to tell. */
  async present(link: string): Promise<string | undefined> {
    const { api } = this
    const {
      authorizationRequestPayload,
      dcql,
      presentationExchange: exchange,
    } = await api.resolveOpenId4VpAuthorizationRequest(link)
    const { redirectUri } = await api.acceptOpenId4VpAuthorizationRequest({
      authorizationRequestPayload,
      dcql: dcql && { credentials: api.selectCredentialsForDcqlRequest(dcql.queryResult) },
      presentationExchange: exchange && {
        credentials: api.selectCredentialsForPresentationExchangeRequest(exchange.credentialsForRequest),
      },
    })
    return redirectUri
  }

  private async obtainCode(offer: OpenId4VciResolvedCredentialOffer, attestation: string, authorize: Authorize) {
    const options = { ...CLIENT, walletAttestationJwt: attestation }
    const pushed = await this.api.resolveOpenId4VciAuthorizationRequest(offer, options)
    if (!('authorizationRequestUrl' in pushed)) throw new Error('The issuer has no page to send the person to.')
    const { authorizationCode } = this.api.parseAuthorizationCodeFromAuthorizationResponse({
      resolvedCredentialOffer: offer,
      authorizationResponseRedirectUrl: String(await authorize(pushed.authorizationRequestUrl)),
    })
    return { ...CLIENT, code: authorizationCode, codeVerifier: pushed.codeVerifier, dpop: pushed.dpop }
  }

  private async bindBatch(demands: OpenId4VciCredentialBindingOptions): Promise<OpenId4VcCredentialHolderBinding> {
    const keys = await Promise.all(Array.from({ length: demands.issuerMaxBatchSize }, () => this.newKey()))
    const { jwt } = demands.proofTypes
    return jwt && !jwt.keyAttestationsRequired
      ? { method: 'jwk', keys: keys.map((key) => Kms.PublicJwk.fromUnknown(key)) }
      : { method: 'attestation', keyAttestationJwt: await attestKeys(this.provider, keys, demands.cNonce) }
  }

  private async newKey(): Promise<object> {
    return (await this.agent.kms.createKeyForSignatureAlgorithm({ algorithm: 'ES256' })).publicJwk
  }

  private async keep(record: unknown): Promise<number> {
    if (record instanceof MdocRecord) await this.agent.mdoc.store({ record })
    else if (record instanceof SdJwtVcRecord) await this.agent.sdJwtVc.store({ record })
    else throw new Error('The credential is neither an mdoc nor an SD-JWT VC.')
    return record.credentialInstances.length
  }
}
