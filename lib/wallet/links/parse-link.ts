import { parseUrl } from '@/lib/protocol/urls'
import { WalletError } from '../wallet-error'

export type Link = { kind: 'request' | 'offer'; parameters: URLSearchParams }

const SCHEMES = [
  'https:',
  'http:',
  'openid4vp:',
  'haip-vp:',
  'haip:',
  'eudi-openid4vp:',
  'mdoc-openid4vp:',
  'eu-eaap:',
  'openid-credential-offer:',
  'haip-vci:',
  'eu-eaa-offer:',
]

function kindOf(parameters: URLSearchParams): Link['kind'] | undefined {
  if (parameters.has('credential_offer') || parameters.has('credential_offer_uri')) return 'offer'
  return parameters.has('request_uri') || parameters.has('request') || parameters.has('response_type')
    ? 'request'
    : undefined
}

const innerLink = (url: URL): string | undefined =>
  new URLSearchParams(url.hash.slice(1)).get('link') ?? url.searchParams.get('link') ?? undefined

/** The link that the wallet's own address carries: in the fragment, or as plain parameters from another site. */
export function linkInLocation(href: string): string | undefined {
  const url = parseUrl(href)
  return url && (innerLink(url) ?? (kindOf(url.searchParams) && href))
}

/** Takes a link as it is scanned or pasted: perhaps quoted, wrapped over lines, or inside a wallet address. */
export function parseLink(text: string): Link {
  const given = parseUrl(
    text
      .trim()
      .replace(/^["'<“‘]+|["'>”’]+$/g, '')
      .replace(/\s*\n\s*/g, ''),
  )
  const inner = given && innerLink(given)
  const url = inner ? parseUrl(inner) : given
  const kind = url && SCHEMES.includes(url.protocol) ? kindOf(url.searchParams) : undefined
  if (!url || !kind) throw new WalletError('link_not_understood', 'It is neither a request nor an offer.')
  return { kind, parameters: url.searchParams }
}
