import { CHALLENGE_HEADER } from '@/lib/protocol/attestation/types'
import type { ServerMetadata } from '@/lib/protocol/oauth/server-metadata'
import { challengeResponseSchema } from '@/lib/protocol/openid4vci/credential-request'
import type { IssuerMetadata } from '@/lib/protocol/openid4vci/issuer-metadata'
import { parseUrl } from '@/lib/protocol/urls'
import { type Answer, describeRefusal, send } from '../http'
import { requireActivated } from '../lifecycle/standing'
import { loadInstance } from '../provider/instance'
import type { PinAccess } from '../provider/pin-access'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { fetchIssuerMetadata } from './discover-issuer'
import { discoverServer, type ServerChoice } from './discover-server'
import { type AttestedKeys, attestedKeysFor } from './issuer-keys'

/** How often a request is sent when the issuer keeps asking for another nonce or challenge. */
export const MAX_ATTEMPTS = 3

/** One flow's dealings with one issuer. */
export type IssuerConnection = {
  wallet: Wallet
  access: PinAccess
  metadata: IssuerMetadata
  server: ServerMetadata
  /** RFC 8707: tells a separate authorization server which issuer a token is for. */
  resource: string | undefined
  clientId: string
  keys: AttestedKeys
  challenge(): string | undefined
  dpopNonce(url: string): string | undefined
  /** Takes the next nonce and challenge from every answer, refusals included. */
  post(url: string, init?: RequestInit): Promise<Answer>
}

export const issuerRefused = (answer: Answer): WalletError =>
  new WalletError('issuer_refused', describeRefusal(answer), { party: 'issuer', cause: answer.error })

export const wantsAnotherNonce = ({ error, headers }: Answer): boolean =>
  /invalid_nonce|use_dpop_nonce/.test(`${error?.error} ${headers.get('www-authenticate')}`)

export async function connectToIssuer(
  wallet: Wallet,
  issuer: string,
  access: PinAccess,
  choice: ServerChoice,
): Promise<IssuerConnection> {
  await requireActivated(wallet)
  const dpopNonces = new Map<string, string>()
  let challenge: string | undefined

  async function post(url: string, init?: RequestInit): Promise<Answer> {
    const answer = await send(wallet, 'issuer', url, { ...init, method: 'POST' })
    const nonce = answer.headers.get('dpop-nonce')
    if (nonce) dpopNonces.set(new URL(url).origin, nonce)
    challenge = answer.headers.get(CHALLENGE_HEADER) ?? challenge
    return answer
  }

  const metadata = await fetchIssuerMetadata(wallet, issuer)
  const server = await discoverServer(wallet, metadata, choice)
  const keys = await attestedKeysFor(wallet, issuer, access)
  if (server.challenge_endpoint) {
    challenge = (await post(server.challenge_endpoint)).json(challengeResponseSchema).attestation_challenge
  }

  return {
    wallet,
    access,
    metadata,
    server,
    resource: metadata.authorization_servers?.length ? issuer : undefined,
    keys,
    clientId: (await loadInstance(wallet)).clientId,
    challenge: () => challenge,
    dpopNonce: (url) => dpopNonces.get(parseUrl(url)?.origin ?? ''),
    post,
  }
}
