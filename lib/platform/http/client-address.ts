import type { IncomingMessage } from 'node:http'
import { isIP } from 'node:net'
import { config } from '../config'

/** Set by the server on every request, over whatever the client sent. */
export const CLIENT_ADDRESS_HEADER = 'x-tessera-client-address'

/** Each trusted proxy adds the address that it saw, so only the last few entries are more than the client's word. */
export function findClientAddress({ headers, socket }: Pick<IncomingMessage, 'headers' | 'socket'>): string {
  const { trustedProxies } = config()
  const forwarded = trustedProxies > 0 ? String(headers['x-forwarded-for']).split(',').at(-trustedProxies)?.trim() : ''
  return networkOf(forwarded && isIP(forwarded) ? forwarded : (socket.remoteAddress ?? ''))
}

/** An IPv6 client has a whole /64 to choose from, so that counts as one address. */
function networkOf(address: string): string {
  const plain = address.replace(/^::ffff:(?=\d+\.)|%.*$/gi, '')
  if (isIP(plain) !== 6) return plain
  const [head = [], tail = []] = new URL(`http://[${plain}]`).hostname
    .slice(1, -1)
    .split('::')
    .map((half) => half.split(':').filter(Boolean))
  const groups = [...head, ...Array(8 - head.length - tail.length).fill('0'), ...tail]
  return `${groups.slice(0, 4).join(':')}::/64`
}

export const clientAddress = (request: Request): string => request.headers.get(CLIENT_ADDRESS_HEADER) ?? ''
