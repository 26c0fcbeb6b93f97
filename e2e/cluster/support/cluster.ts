import { readFileSync, rmSync } from 'node:fs'
import { dirname } from 'node:path'
import { text } from 'node:stream/consumers'
import { expect } from '@playwright/test'
import { randomToken } from '@/lib/formats/bytes'
import { freePort } from '@/lib/platform/database/embedded/free-port'
import { startSmtpServer } from '../../support/browser/portal-smtp'
import { listenOnLoopback } from '../../support/oidc/loopback-tls'
import { startOidcProvider } from '../../support/oidc/provider'
import { addRelyingParty } from '../../support/relying-party'
import { newInstallation } from '../../support/server'
import { launchServer } from '../../support/server-process'
import { runCli } from '../../support/tessera-process'
import { startNginx } from './nginx'
import { startPostgres } from './postgres'
import { clusterTls } from './tls'

async function startWebhookReceiver(tls) {
  const receiver = { events: [], isDown: false }
  const listener = await listenOnLoopback(async (request, response) => {
    const body = await text(request).catch(() => undefined)
    if (!body || receiver.isDown) return response.writeHead(503).end()
    receiver.events.push(JSON.parse(body))
    response.writeHead(204).end()
  }, tls)
  return Object.assign(receiver, listener)
}

/** All that a production installation needs around it, on loopback and with no node yet. */
export async function prepareCluster(closers, settings = {}) {
  const tls = clusterTls()
  const postgres = await startPostgres()
  closers.push(postgres.remove)
  const [smtp, identity, webhooks] = await Promise.all([
    startSmtpServer(tls),
    startOidcProvider({ tls }),
    startWebhookReceiver(tls),
  ])
  closers.push(smtp.stop, identity.close, webhooks.close)

  const port = await freePort()
  const at = (prefix) => `https://${prefix}tessera.localhost:${port}`
  const origins = {
    app: at(''),
    wallet: at('wallet.'),
    provider: at('provider.'),
    issuer: at('issuer.'),
    verifier: at('verifier.'),
  }
  identity.register(origins.issuer)
  const env = {
    ...identity.env,
    TESSERA_MODE: 'production',
    TESSERA_HOST: '127.0.0.1',
    TESSERA_URL: origins.app,
    TESSERA_WALLET_URL: origins.wallet,
    TESSERA_PROVIDER_URL: origins.provider,
    TESSERA_ISSUER_URL: origins.issuer,
    TESSERA_VERIFIER_URL: origins.verifier,
    DATABASE_URL: postgres.urlFor('tessera'),
    TESSERA_SECRET: randomToken(),
    TESSERA_KEY_STORE: 'software',
    TESSERA_SMTP_URL: smtp.url,
    TESSERA_TRUSTED_PROXIES: '1',
    TESSERA_INTERNAL_ORIGINS: `${webhooks.origin},${origins.verifier}`,
    TESSERA_PID_PER_PERSON: 'one',
    TESSERA_STATUS_TTL: '2',
    ...settings,
  }

  /** A node that has not been started. */
  async function newNode(changes = {}) {
    const installation = await newInstallation({ env: { ...env, ...changes } })
    let running
    closers.push(async () => {
      await running?.kill('SIGKILL')
      rmSync(dirname(installation.logFile), { recursive: true })
    })
    return {
      ...installation,
      url: `http://127.0.0.1:${installation.env.PORT}`,
      start() {
        running = launchServer(installation)
        return running.ready()
      },
      kill: () => running.kill('SIGKILL'),
      output: () => readFileSync(installation.logFile, 'utf8'),
    }
  }

  /** Starts all nodes at once behind nginx, and registers a Relying Party with a webhook. */
  async function serve(pools) {
    const nodes = Object.values(pools).flat()
    const ports = Object.entries(pools).map(([name, members]) => [name, members.map((node) => node.env.PORT)])
    const nginx = await startNginx(port, Object.fromEntries(ports))
    closers.push(nginx.stop)
    await Promise.all(nodes.map((node) => node.start()))

    const cli = (...args) => runCli({ ...env, TESSERA_DATA_DIR: nodes[0].dataDir }, ...args)
    const bank = await addRelyingParty({ url: origins.verifier, cli })
    expect(await bank.call('POST', 'webhooks', { url: `${webhooks.origin}/hook` })).toMatchObject({ status: 201 })
    return { origins, postgres, smtp, identity, webhooks, nodes, nginx, cli, bank }
  }
  return { env, postgres, newNode, serve }
}

export async function startTwoNodes(closers, settings = {}) {
  const { newNode, serve } = await prepareCluster(closers, settings)
  return serve({ nodes: [await newNode(), await newNode()] })
}

export async function closeAll(closers) {
  for (const close of closers.splice(0).reverse()) await close()
}

/** The lines at pino's levels `error` and `fatal`. */
export const loggedErrors = ({ nodes }) =>
  nodes.flatMap((node) => node.output().split('\n')).filter((line) => /"level":("error"|"fatal"|[56]0)/.test(line))
