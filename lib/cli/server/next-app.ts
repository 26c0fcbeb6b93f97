import type { EventEmitter } from 'node:events'
import type { RequestListener, Server } from 'node:http'

export type NextApp = { handle: RequestListener; close(): Promise<void> }
type Options = { dev: boolean; port: number; upgrades: EventEmitter }

/** Next runs in this process, so that there is one to signal, and one database pool. */
export async function prepareNext({ dev, port, upgrades }: Options): Promise<NextApp> {
  // Loaded late, because other commands should not pay for it.
  const { default: next } = await import('next')
  const app = next({
    dir: process.env.TESSERA_APP_DIR,
    dev,
    webpack: true,
    port,
    // Next only subscribes to `upgrade` on this, for the socket of hot reload. In production nobody hears it.
    httpServer: (dev ? upgrades : { on() {} }) as Server,
  })
  await app.prepare()
  return { handle: app.getRequestHandler(), close: () => app.close() }
}
