import { type Bytes, sha256Base64Url } from '@/lib/formats/bytes'
import { signStatusListCwt, signStatusListJwt } from '@/lib/formats/status-list/sign-status-list'
import { addSeconds, DAY, HOUR } from '@/lib/formats/time'
import { STATUS_LIST_CWT, STATUS_LIST_JWT } from '@/lib/protocol/status/media-types'
import { processCache } from '../cache'
import { config } from '../config'
import { database } from '../database/client'
import { preferredType } from '../http/accept'
import { HttpError } from '../http/http-error'
import { findKey } from '../keys/key-ring'
import { type CertifiedKey, certifiedKey } from '../keys/signing-key'
import { entriesNotValid } from './entries-not-valid'
import { type StatusOwner, statusKeyPurpose, statusListUri } from './status-entries'

// Signed again every hour, changed or not, and so long before it expires.
const signedLists = processCache<string | Bytes>('signed-status-lists', HOUR, 200)

/** The key behind a list's credentials, replaced or not, while its certificate lasts: none of them lasts longer. */
async function keyOfCredentials(purpose: string, version: number, now: Date): Promise<CertifiedKey> {
  const until = (await findKey(purpose, version))?.certifiedUntil
  return certifiedKey(purpose, now, until && until > now ? version : undefined)
}

/** With `credentialKey`, the list's JWT form is signed by the key that signed the credentials on it. */
export async function publishStatusList(
  owner: StatusOwner,
  listName: string,
  request: Request,
  credentialKey?: string,
): Promise<Response> {
  const list =
    /^[1-9]\d{0,8}$/.test(listName) &&
    (await database('platform').platformStatusList.findUnique({
      where: { owner_number: { owner, number: Number(listName) } },
    }))
  if (!list) throw new HttpError(404, 'not_found', 'There is no such status list.')

  const type = preferredType(request, [STATUS_LIST_JWT, STATUS_LIST_CWT])
  const now = new Date()
  const signer = await (credentialKey && type === STATUS_LIST_JWT
    ? keyOfCredentials(credentialKey, list.keyVersion, now)
    : certifiedKey(statusKeyPurpose(owner), now))
  const edition = [owner, list.number, list.revision, type, sha256Base64Url(signer.chain[0] as Bytes)].join('/')
  const token = await signedLists.get(edition, async () => {
    const content = {
      uri: statusListUri(owner, list.number),
      size: list.size,
      entries: await entriesNotValid(list),
      issuedAt: now,
      expiresAt: addSeconds(now, DAY),
      ttl: config().statusTtl,
    }
    return type === STATUS_LIST_CWT ? signStatusListCwt(content, signer) : signStatusListJwt(content, signer)
  })
  const headers = {
    'content-type': type,
    vary: 'Accept',
    etag: `"${sha256Base64Url(token).slice(0, 22)}"`,
    'cache-control': 'no-cache',
  }
  const isKnown = request.headers.get('if-none-match')?.includes(headers.etag)
  return isKnown ? new Response(null, { status: 304, headers }) : new Response(token, { headers })
}
