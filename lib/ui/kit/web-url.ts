import { isSafeUrl, parseUrl } from '@/lib/protocol/urls'

/**
 * Another party's link, if a browser may follow it: https, or http on loopback.
 * The second is for the demo. Production has refused it earlier, where the link came in.
 */
export const webUrl = (link = ''): URL | undefined => (isSafeUrl(link, true) ? parseUrl(link) : undefined)
