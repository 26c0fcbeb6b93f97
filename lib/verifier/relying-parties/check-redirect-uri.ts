import { parseUrl } from '@/lib/protocol/urls'
import type { RelyingParty } from './relying-party'

// Each check returns its objection as the end of a sentence about the value.

type Addresses = Pick<RelyingParty, 'url' | 'redirectUris'>

function withoutQuery(uri: string): string | undefined {
  const url = parseUrl(uri)
  if (url) url.search = ''
  return url?.href
}

export function checkRedirectUri(uri: string, { url, redirectUris }: Addresses): string | undefined {
  if (!redirectUris) {
    const { origin } = new URL(url)
    // A blob: URL has the origin of the page that made it, so the origin alone is not enough.
    return parseUrl(uri)?.href.startsWith(`${origin}/`) ? undefined : `must be a URL on the registered origin ${origin}`
  }
  if (redirectUris.length === 0) return 'must be registered in the console first, where there is none yet'
  const given = withoutQuery(uri)
  if (given && redirectUris.map(withoutQuery).includes(given)) return undefined
  return `must be, apart from its query, one of the registered redirect URIs: ${redirectUris.join(', ')}`
}

/** For a page that calls the Digital Credentials API. */
export function checkOrigin(origin: string, { url, redirectUris = [] }: Addresses): string | undefined {
  const origins = [...new Set([url, ...redirectUris].map((uri) => new URL(uri).origin))]
  return origins.includes(origin) ? undefined : `must be one of the registered origins: ${origins.join(', ')}`
}
