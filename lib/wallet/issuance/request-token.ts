import { z } from 'zod'
import { type TokenResponse, tokenResponseSchema } from '@/lib/protocol/oauth/token'
import { PRE_AUTHORIZED_CODE, type TxCodeHint } from '@/lib/protocol/openid4vci/credential-offer'
import type { Seed } from '../cards/card'
import { describeRefusal } from '../http'
import { WalletError, type WalletErrorCode } from '../wallet-error'
import { type IssuerConnection, issuerRefused } from './issuer-connection'
import type { PreAuthorized } from './pending-issuance'
import { postAsClient } from './post-as-client'

export type Access = { token: TokenResponse; seed: Seed | undefined }

async function requestToken(
  connection: IssuerConnection,
  grant: Record<string, string | undefined>,
  whenGrantIsInvalid: WalletErrorCode,
): Promise<Access> {
  const answer = await postAsClient(connection, connection.server.token_endpoint, grant)
  if (answer.error?.error === 'invalid_grant')
    throw new WalletError(whenGrantIsInvalid, describeRefusal(answer), { party: 'issuer', cause: answer.error })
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

/** Asks the person for the code that came by another way than the offer. Rejecting with `cancelled` stops the flow. */
export type AskTxCode = (prompt: { hint: TxCodeHint; wasWrong: boolean; triesLeft?: number }) => Promise<string>

const triesSchema = z.object({ tries_left: z.int().optional() })

export async function redeemPreAuthorized(
  connection: IssuerConnection,
  { code, txCode: hint }: PreAuthorized,
  askTxCode?: AskTxCode,
): Promise<Access> {
  let triesLeft: number | undefined
  for (let wasWrong = false; ; wasWrong = true) {
    const tx_code = hint && (await askTxCode?.({ hint, wasWrong, triesLeft }))?.trim()
    try {
      return await requestToken(
        connection,
        { grant_type: PRE_AUTHORIZED_CODE, 'pre-authorized_code': code, tx_code },
        'offer_closed',
      )
    } catch (error) {
      if (!(error instanceof WalletError) || error.code !== 'offer_closed' || !hint) throw error
      // OpenID4VCI answers a wrong code and a dead offer alike. An issuer that counts aloud tells them apart.
      triesLeft = triesSchema.safeParse(error.cause).data?.tries_left
      if (!triesLeft) throw error
    }
  }
}
