import { once } from 'node:events'
import { createServer } from 'node:http'
import { describeFault, log } from '@/lib/platform/log'
import { StartError } from '../start-error'
import { createMetrics, type Metrics } from './metrics'

export type ServedMetrics = Pick<Metrics, 'countRequest' | 'countJob'> & {
  /** Until then, and after `close`, there is no database to read. */
  open(): void
  close(): void
}

/** On a port of its own, so that no mistake in a proxy's rules can publish it. */
export async function serveMetrics(host: string, port: number): Promise<ServedMetrics> {
  const { countRequest, countJob, contentType, scrape } = createMetrics()
  let isOpen = false
  const server = createServer(async ({ method, url = '' }, response) => {
    if (method !== 'GET' || url.split('?', 1)[0] !== '/metrics') return response.writeHead(404).end()
    if (!isOpen) return response.writeHead(503).end()
    try {
      const text = await scrape()
      response.writeHead(200, { 'content-type': contentType }).end(text)
    } catch (error) {
      log().error({ fault: describeFault(error) }, 'metrics not collected')
      response.writeHead(500).end()
    }
  })
  await once(server.listen(port, host), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    throw new StartError(
      `Cannot serve metrics on ${host}, port ${port} (${code}). Check TESSERA_METRICS_PORT and TESSERA_METRICS_HOST.`,
    )
  })
  return {
    countRequest,
    countJob,
    open() {
      isOpen = true
    },
    close: () => server.close().closeAllConnections(),
  }
}
