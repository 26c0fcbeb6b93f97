import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { deflateSync } from 'node:zlib'
import type { Certified } from './authority'
import { DAY, type JwtChange, makeJwt, randomText, seconds } from './jwt'

export const REVOKED = 1
export const SUSPENDED = 2

/** An entry on a list of its own. Change `value`, `reachable` or `list`, and the next reader sees it. */
export type StatusEntry = { uri: string; idx: number; value: number; reachable: boolean; list?: JwtChange }

export type StatusServer = { newEntry(state?: Partial<StatusEntry>): StatusEntry; close(): void }

export const statusClaim = ({ idx, uri }: StatusEntry) => ({ status_list: { idx, uri } })

export const maintainedStatus = (entry: StatusEntry, exp = seconds(60 * DAY)) => ({ status: statusClaim(entry), exp })

export async function startStatusServer(signer: Certified): Promise<StatusServer> {
  const entries = new Map<string | undefined, StatusEntry>()
  const server = createServer(async (request, response) => {
    const entry = entries.get(request.url)
    if (!entry?.reachable) return void request.socket.destroy()
    const lst = deflateSync(Uint8Array.of(0, entry.value << 2)).toString('base64url')
    // A millisecond's ttl spares the tests any waiting.
    const claims = { sub: entry.uri, iat: seconds(), exp: seconds(DAY), ttl: 0.001, status_list: { bits: 2, lst } }
    response.setHeader('content-type', 'application/statuslist+jwt')
    response.end(await makeJwt(signer, { typ: 'statuslist+jwt', x5c: signer.x5c }, claims, entry.list))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`

  return {
    newEntry(state) {
      const path = `/${randomText()}`
      const entry = { uri: origin + path, idx: 5, value: 0, reachable: true, ...state }
      entries.set(path, entry)
      return entry
    },
    close: () => server.close().closeAllConnections(),
  }
}
