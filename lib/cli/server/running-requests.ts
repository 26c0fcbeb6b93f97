import { EventEmitter, once } from 'node:events'
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http'

export type RunningRequests = {
  /** Counts a request until it is answered and its handler has returned, which may be long after its client left. */
  track(handler: (request: IncomingMessage, response: ServerResponse) => unknown): RequestListener
  /** From now on `/healthz` says 503, and every answer closes its connection. */
  withdraw(): void
  /** Waits until none is left or the time is up, and returns how many are left. */
  finish(seconds: number): Promise<number>
}

export function runningRequests(): RunningRequests {
  const running = new Set<ServerResponse>()
  const events = new EventEmitter()
  let isWithdrawn = false

  function closeAfter(response: ServerResponse): void {
    if (!response.headersSent) response.setHeader('connection', 'close')
  }

  return {
    track: (handler) => async (request, response) => {
      if (isWithdrawn) closeAfter(response)
      if (isWithdrawn && request.url?.split('?', 1)[0] === '/healthz') return answerStopping(response)
      running.add(response)
      const closed = response.closed || new Promise((resolve) => response.once('close', resolve))
      try {
        await handler(request, response)
      } finally {
        await closed
        running.delete(response)
        if (running.size === 0) events.emit('idle')
      }
    },
    withdraw() {
      isWithdrawn = true
      running.forEach(closeAfter)
    },
    async finish(seconds) {
      if (running.size > 0) await once(events, 'idle', { signal: AbortSignal.timeout(seconds * 1000) }).catch(() => {})
      return running.size
    },
  }
}

function answerStopping(response: ServerResponse): void {
  response.writeHead(503, { 'content-type': 'application/json', 'cache-control': 'no-store' })
  response.end(JSON.stringify({ status: 'stopping' }))
}
