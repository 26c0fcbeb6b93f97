import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'

type Received = Pick<IncomingMessage, 'method' | 'url' | 'headers'> & { body: string }

/** A server for one test. It keeps what it received. */
export async function serveOnLoopback(reply: (response: ServerResponse, received: Received) => unknown) {
  const received: Received[] = []
  const http = createServer(async (request, response) => {
    const entry = { method: request.method, url: request.url, headers: request.headers, body: await text(request) }
    received.push(entry)
    reply(response, entry)
  })
  await once(http.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void http.close().closeAllConnections())
  const { port } = http.address() as AddressInfo
  return { url: `http://127.0.0.1:${port}`, port, received }
}
