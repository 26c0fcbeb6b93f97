import { AsyncResource } from 'node:async_hooks'
import { EventEmitter, once } from 'node:events'
import { createServer, type RequestListener, type Server } from 'node:http'
import { busyPortMessage } from '@/bin/setup/port.mjs'
import { CLIENT_ADDRESS_HEADER, findClientAddress } from '@/lib/platform/http/client-address'
import { StartError } from '../start-error'
import { refuseBadPath } from './refuse-bad-path'

export type Listener = {
  /** Requests that came earlier have waited, and are answered now. */
  serve(handler: RequestListener): void
  /** The `upgrade` events of all addresses. */
  upgrades: EventEmitter
  /** Closes the port and the idle connections. */
  stopAccepting(): void
  closeConnections(): void
}

/** Longer than clients and proxies keep an idle connection, so that none reuses one that we are just closing. */
const KEEP_ALIVE_MS = 95_000
const NO_IPV6 = ['EADDRNOTAVAIL', 'EAFNOSUPPORT']

/** Takes the port before the app is ready, so that a busy one is noticed before anything else starts. */
export async function listen(
  host: string,
  port: number,
  observe: (listener: RequestListener) => RequestListener,
): Promise<Listener> {
  const servers: Server[] = []
  const upgrades = new EventEmitter()
  const ready = new EventEmitter().setMaxListeners(0)
  let handler: RequestListener = (request, response) =>
    ready.once(
      'ready',
      AsyncResource.bind(() => handler(request, response)),
    )

  // Clients resolve `localhost` to either address.
  const addresses = host === '127.0.0.1' || host === 'localhost' ? ['127.0.0.1', '::1'] : [host]
  for (const address of addresses) {
    const server = createServer(
      { keepAliveTimeout: KEEP_ALIVE_MS },
      observe((request, response) => {
        if (refuseBadPath(request, response)) return
        request.headers[CLIENT_ADDRESS_HEADER] = findClientAddress(request)
        handler(request, response)
      }),
    )
    upgrades.once('newListener', () => server.on('upgrade', (...event) => upgrades.emit('upgrade', ...event)))
    try {
      await once(server.listen(port, address), 'listening')
      servers.push(server)
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException
      if (code === 'EADDRINUSE') throw new StartError(busyPortMessage(port))
      if (servers.length > 0 && NO_IPV6.includes(code)) continue
      throw new StartError(`Cannot listen on ${address}, port ${port} (${code}). Check PORT and TESSERA_HOST.`)
    }
  }

  return {
    upgrades,
    serve(appHandler) {
      handler = appHandler
      ready.emit('ready')
    },
    stopAccepting() {
      for (const server of servers) server.close()
    },
    closeConnections() {
      for (const server of servers) server.closeAllConnections()
    },
  }
}
