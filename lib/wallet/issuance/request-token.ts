import { type TokenResponse, tokenResponseSchema } from '@/lib/protocol/oauth/token'
import type { Seed } from '../cards/card'
import { describeRefusal } from '../http'
import { WalletError, type WalletErrorCode } from '../wallet-error'
import { type IssuerConnection, issuerRefused } from './issuer-connection'
import { postAsClient } from './post-as-client'

export type Access = { token: TokenResponse; seed: Seed | undefined }

async function requestToken(
  connection: IssuerConnection,
  grant: Record<string, string>,
  whenGrantIsInvalid: WalletErrorCode,
): Promise<Access> {
  const answer = await postAsClient(connection, connection.server.token_endpoint, grant)
  if (answer.error?.error === 'invalid_grant')
    throw new WalletError(whenGrantIsInvalid, describeRefusal(answer), { party: 'issuer' })
  if (!answer.ok) throw issuerRefused(answer)

  const token = answer.json(tokenResponseSchema)
  const { refresh_token: refreshToken, refresh_token_expires_in: seconds } = token
  const expiresAt = seconds ? new Date(connection.wallet.now().getTime() + seconds * 1000).toISOString() : undefined
  return { token, seed: refreshToken ? { refreshToken, expiresAt } : undefined }
}

export function exchangeCode(connection: IssuerConnection, code: string, codeVerifier: string): Promise<Access> {
  const redirect_uri = connection.wallet.settings.redirectUri
  return requestToken(
    connection,
    { grant_type: 'authorization_code', code, code_verifier: codeVerifier, redirect_uri },
    'issuance_expired',
  )
}

/** The result holds the seed credential to keep: a new one if the issuer replaced it. */
export async function redeemSeed(connection: IssuerConnection, seed: Seed): Promise<Access> {
  const access = await requestToken(
    connection,
    { grant_type: 'refresh_token', refresh_token: seed.refreshToken },
    'seed_refused',
  )
  return {
    ...access,
    seed: access.seed ? { ...access.seed, expiresAt: access.seed.expiresAt ?? seed.expiresAt } : seed,
  }
}
