import { fork } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { build } from 'esbuild'
import { freePort } from '@/lib/platform/database/embedded/free-port'
import type { Offer, OfferOptions } from './issuer'
import type { ServerSettings } from './server'
import type { Asked, RequestOptions, Result } from './verifier'

export type CredoServer = {
  url: string
  pid: number | undefined
  offer(options: OfferOptions): Promise<Offer>
  request(options: RequestOptions): Promise<Asked>
  result(id: string): Promise<Result>
  /** Forgets every offer and request. Credo slows as they pile up, so a measurement should begin with this. */
  reset(): Promise<unknown>
  stop(): Promise<void>
}

/** Node runs no TypeScript. The result lies in this package, where it finds Credo. */
async function compileServer(): Promise<string> {
  const outfile = join(import.meta.dirname, '..', 'dist', 'credo-server.mjs')
  const entryPoints = [join(import.meta.dirname, 'server.ts')]
  await build({ entryPoints, outfile, bundle: true, packages: 'external', platform: 'node', format: 'esm' })
  return outfile
}

/** Runs Credo's issuer and verifier on a free loopback port. The process ends with this one at the latest. */
export async function startCredo(settings: Omit<ServerSettings, 'port'>): Promise<CredoServer> {
  const port = await freePort()
  const url = `http://localhost:${port}`
  const child = fork(await compileServer(), { execArgv: [] })
  const exited = once(child, 'exit')
  child.send({ ...settings, port })
  const [first] = await Promise.race([once(child, 'message'), exited])
  if (first !== 'ready') throw new Error('Credo did not start; its output is above.')

  async function control<Answer>(name: string, body: object = {}): Promise<Answer> {
    const headers = { 'content-type': 'application/json' }
    const response = await fetch(`${url}/control/${name}`, { method: 'POST', headers, body: JSON.stringify(body) })
    if (!response.ok) throw new Error(`Credo made no ${name}: ${await response.text()}`)
    return response.json()
  }

  return {
    url,
    pid: child.pid,
    offer: (options) => control('offer', options),
    request: (options) => control('request', options),
    result: (id) => control('result', { id }),
    reset: () => control('reset'),
    async stop() {
      child.kill()
      await exited
    },
  }
}
