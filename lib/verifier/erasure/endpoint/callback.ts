import { config } from '@/lib/platform/config'
import { walletAddress } from '@/lib/platform/identifiers'
import { isSafeUrl } from '@/lib/protocol/urls'
import { badRequest } from './responses'

/** It must fit in a cookie. */
const MAX_LENGTH = 1500

const RESPONSE_PARAMETERS = ['outcome', 'error', 'error_description']

export function readCallback(http: Request): string | undefined {
  const [given, second] = new URL(http.url).searchParams.getAll('callback_url')
  if (given === undefined) return undefined
  if (second !== undefined) throw badRequest('callback_url: must be given once.')
  if (!isSafeUrl(given, config().mode === 'demo'))
    throw badRequest('callback_url: must be an https URL without a password.')
  const { href, searchParams } = new URL(given)
  if (JSON.stringify(href).length > MAX_LENGTH)
    throw badRequest(`callback_url: must be shorter than ${MAX_LENGTH} characters.`)
  if (RESPONSE_PARAMETERS.some((name) => searchParams.has(name))) {
    throw badRequest(`callback_url: must leave ${RESPONSE_PARAMETERS.join(', ')} to the response.`)
  }
  return href
}

/** Only there do we send a browser unasked. Any other callback takes a press of a button that names its host. */
export function isOwnWallet(callback: string): boolean {
  const { origin, pathname } = new URL(callback)
  return `${origin}${pathname}/`.startsWith(`${walletAddress()}/`)
}
