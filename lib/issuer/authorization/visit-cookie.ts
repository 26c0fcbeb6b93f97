import { sha256Base64Url } from '@/lib/formats/bytes'
import { issuerIdentifier } from '@/lib/platform/identifiers'
import { VISIT_LIFETIME } from './visit'

const isSecure = (): boolean => issuerIdentifier().startsWith('https:')

/** One for each visit, so that two tabs do not disturb each other. The prefix keeps a sibling host from setting it. */
const nameOf = (token: string): string =>
  `${isSecure() ? '__Host-' : ''}identification-${sha256Base64Url(token).slice(0, 12)}`

/** Lax, because the browser comes back from another site. */
export const visitCookie = (token: string, secret: string, maxAge = VISIT_LIFETIME): string =>
  `${nameOf(token)}=${secret}; Path=/; Max-Age=${maxAge}; HttpOnly; SameSite=Lax${isSecure() ? '; Secure' : ''}`

export const endedVisitCookie = (token: string): string => visitCookie(token, '', 0)

export function browserSecretOf(http: Pick<Request, 'headers'>, token: string): string | undefined {
  const start = `${nameOf(token)}=`
  const cookies = http.headers.get('cookie')?.split(/;\s*/)
  return cookies?.find((cookie) => cookie.startsWith(start))?.slice(start.length)
}
