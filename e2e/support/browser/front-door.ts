import { once } from 'node:events'
import { createServer, type IncomingMessage, request } from 'node:http'
import type { AddressInfo } from 'node:net'
import { startServer, type TestServer } from '../server'

export type FrontDoor = {
  url: string
  server: TestServer
  /** The address and referrer of every request that reached the server. */
  seen: string[]
  /** Lets a test answer in the server's place, or with `null` drop the connection. */
  override: (path: string) => { status: number; type: string; body: string } | null | undefined
  /** Whether the answer for this path loses its CORS header. */
  lacksCors: (path: string) => boolean
  /** Lets a test keep an answer back. */
  delay: (incoming: IncomingMessage) => Promise<unknown> | undefined
  stop(): Promise<void>
}

/** A server behind a proxy. Unlike the browser's own reports, the proxy knows what really left a service worker. */
export async function startBehindFrontDoor({ env = {}, withoutCors = false } = {}): Promise<FrontDoor> {
  const proxy = createServer().listen(0, '127.0.0.1')
  await once(proxy, 'listening')
  const url = `http://localhost:${(proxy.address() as AddressInfo).port}`
  const server = await startServer({ env: { TESSERA_URL: url, ...env } })
  const door: FrontDoor = {
    url,
    server,
    seen: [],
    override: () => undefined,
    lacksCors: () => withoutCors,
    delay: () => undefined,
    async stop() {
      proxy.close().closeAllConnections()
      await server.stop()
    },
  }

  proxy.on('request', async (incoming, outgoing) => {
    const { url: path = '/', method, headers } = incoming
    door.seen.push(`${path} ${headers.referer ?? ''}`.trim())
    await door.delay(incoming)
    const own = door.override(path)
    if (own === null) return outgoing.destroy()
    if (own) return outgoing.writeHead(own.status, { 'Content-Type': own.type }).end(own.body)
    const forwarded = request(server.url, { path, method, headers }, (answer) => {
      if (door.lacksCors(path)) delete answer.headers['access-control-allow-origin']
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers))
    })
    incoming.pipe(forwarded.on('error', () => outgoing.destroy()))
  })
  return door
}
