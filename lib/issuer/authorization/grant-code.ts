import { addSeconds, MINUTE } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { authorizationResponse, type OpenAuthorization, stillOpen } from './authorization'
import { createCode, type Identification } from './authorization-code'
import { isWebWallet } from './redirect-uri'

/** FAPI 2.0 allows a minute. The web wallet gets longer: it comes back locked, and a passphrase takes time to type. */
const codeLifetime = (clientId: string): number => (isWebWallet(clientId) ? 5 * MINUTE : MINUTE)

/** The authorization response with its code; undefined if the authorization has ended meanwhile. */
export async function grantCode(
  { id, request }: Pick<OpenAuthorization, 'id' | 'request'>,
  identification: Identification,
  now: Date,
): Promise<string | undefined> {
  const { code, ...stored } = createCode(identification)
  const { count } = await database('issuer').issuerAuthorization.updateMany({
    where: stillOpen(id, now),
    data: { ...stored, sealedExchange: null, expiresAt: addSeconds(now, codeLifetime(request.clientId)) },
  })
  return count === 1 ? authorizationResponse(request, { code }) : undefined
}
