import { prepareDpopProof } from '@/lib/protocol/oauth/dpop'
import type { TokenResponse } from '@/lib/protocol/oauth/token'
import type { Answer } from '../http'
import { signRemotely } from '../provider/sign-remotely'
import { type IssuerConnection, MAX_ATTEMPTS, wantsAnotherNonce } from './issuer-connection'

/** One request under an access token, with its DPoP proof. */
export async function postWithToken(
  connection: IssuerConnection,
  url: string,
  { access_token: accessToken }: TokenResponse,
  { body, contentType = 'application/json' }: { body: string; contentType?: string },
): Promise<Answer> {
  const { wallet, access, keys } = connection
  for (let attempt = 1; ; attempt++) {
    const [dpop] = await signRemotely(access.withSession, () => {
      const target = { method: 'POST', url, accessToken, now: wallet.now(), nonce: connection.dpopNonce(url) }
      return [{ handle: keys.dpopKey.handle, unsigned: prepareDpopProof({ ...target, key: keys.dpopKey.jwk }) }]
    })
    const headers = { 'content-type': contentType, authorization: `DPoP ${accessToken}`, dpop: dpop?.signed ?? '' }
    const answer = await connection.post(url, { headers, body })
    if (attempt === MAX_ATTEMPTS || !wantsAnotherNonce(answer)) return answer
  }
}
