import { prepareDpopProof } from '@/lib/protocol/oauth/dpop'
import { isDpopToken, type TokenResponse } from '@/lib/protocol/oauth/token'
import type { Answer } from '../http'
import { signRemotely, type ToSign } from '../provider/sign-remotely'
import { type IssuerConnection, MAX_ATTEMPTS, wantsAnotherNonce } from './issuer-connection'

/** The DPoP proof for one request, or none for a bearer token. */
export function tokenProofs(connection: IssuerConnection, url: string, token: TokenResponse): ToSign[] {
  if (!isDpopToken(token)) return []
  const { handle, jwk: key } = connection.keys.dpopKey
  const target = { method: 'POST', url, accessToken: token.access_token, now: connection.wallet.now() }
  return [{ handle, unsigned: prepareDpopProof({ ...target, key, nonce: connection.dpopNonce(url) }) }]
}

export const tokenHeaders = ({ access_token }: TokenResponse, dpop: string | undefined): Record<string, string> =>
  dpop ? { authorization: `DPoP ${access_token}`, dpop } : { authorization: `Bearer ${access_token}` }

/** One request under an access token. */
export async function postWithToken(
  connection: IssuerConnection,
  url: string,
  token: TokenResponse,
  { body, contentType = 'application/json' }: { body: string; contentType?: string },
): Promise<Answer> {
  for (let attempt = 1; ; attempt++) {
    const [dpop] = isDpopToken(token)
      ? await signRemotely(connection.access.withSession, () => tokenProofs(connection, url, token))
      : []
    const headers = { 'content-type': contentType, ...tokenHeaders(token, dpop?.signed) }
    const answer = await connection.post(url, { headers, body })
    if (attempt === MAX_ATTEMPTS || !wantsAnotherNonce(answer)) return answer
  }
}
