import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'

/** A server on loopback that notes what it gets. `reply` decides the answer; one that never ends it leaves it hanging. */
export async function startReceiver(reply = (response, _count) => response.writeHead(204).end(), port = 0) {
  const calls = []
  const http = createServer(async (request, response) => {
    const body = await text(request)
    calls.push({ path: request.url, headers: request.headers, body, event: JSON.parse(body) })
    reply(response, calls.length)
  })
  await once(http.listen(port, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${http.address().port}/hook`,
    calls,
    about: (id) => calls.filter(({ event }) => event.data?.id === id),
    close() {
      http.close()
      http.closeAllConnections()
    },
  }
}
