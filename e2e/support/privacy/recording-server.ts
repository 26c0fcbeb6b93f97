import { once } from 'node:events'
import { createServer, request, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { buffer } from 'node:stream/consumers'
import type { HttpRequest } from './recording'

export type RecordingServer = { url: string; received: HttpRequest[]; close(): void }

type Answer = (received: HttpRequest, body: Buffer, outgoing: ServerResponse) => void

/** Keeps every request whole, as it left the browser, its service worker or another server. */
export async function startRecordingServer(host: string, answer: Answer): Promise<RecordingServer> {
  const received: HttpRequest[] = []
  const server = createServer(async (incoming, outgoing) => {
    const { method = '', url = '', headers } = incoming
    const body = await buffer(incoming).catch(() => Buffer.alloc(0))
    const entry = { method, url, headers, body: body.toString() }
    received.push(entry)
    answer(entry, body, outgoing)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  // A client that finds its idle connection closed under it would fail a step.
  server.keepAliveTimeout = 0
  const url = `http://${host}:${(server.address() as AddressInfo).port}`
  return { url, received, close: () => server.close().closeAllConnections() }
}

export const forwardingTo =
  (target: () => string, beforePost: () => unknown): Answer =>
  async ({ method, url: path, headers }, body, outgoing) => {
    if (method === 'POST') await beforePost()
    const options = { method, path, headers: headers as Record<string, string>, agent: false }
    request(target(), options, (answer) => {
      const { connection: _, ...passed } = answer.headers
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, passed))
    })
      .on('error', () => outgoing.destroy())
      .end(body)
  }
