import { once } from 'node:events'
import { Agent, request } from 'node:http'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
import { randomToken } from '@/lib/formats/bytes'
import { newEmail, PASSWORD, portalClient } from '../../support/portal-client'
import { addRelyingParty, sdJwtQuery } from '../../support/relying-party'
import { healthOf, newSite, stillRunning } from '../launcher/harness'
import { lockTable, logLines, newDatabase, soon, startSmtp } from './harness'

const installation = { DATABASE_URL: (await newDatabase()).url, TESSERA_SECRET: randomToken() }

async function start(env) {
  const site = await newSite({ env: { ...installation, ...env } })
  return { site, server: await site.start(), messages: () => logLines(site.output()).map(({ msg }) => msg) }
}

/** A connection that has served a request and is kept alive. */
async function idleConnection(url) {
  const [answer] = await once(request(`${url}/healthz`, { agent: new Agent({ keepAlive: true }) }).end(), 'response')
  const { socket } = answer
  await text(answer)
  expect(answer.headers.connection).toBe('keep-alive')
  return socket
}

test('readiness goes first: during the delay the node still serves, and keeps no connection alive', async () => {
  const { site, server, messages } = await start({ TESSERA_SHUTDOWN_DELAY_SECONDS: '300' })
  onTestFinished(() => server.kill('SIGKILL'))
  expect(await healthOf(site.url)).toBe(200)

  server.kill('SIGTERM')
  await soon(messages).toContain('stopping')

  const health = await fetch(`${site.url}/healthz`)
  expect([health.status, await health.json()]).toEqual([503, { status: 'stopping' }])
  const other = await fetch(`${site.url}/trust`)
  expect([other.status, other.headers.get('connection')]).toEqual([200, 'close'])
})

test('idle connections close at once, and a running request and a running job finish', async () => {
  let acceptMail
  const smtp = await startSmtp({
    authOptional: true,
    onData: (stream, _session, accept) => text(stream).then(() => (acceptMail = accept)),
  })
  onTestFinished(smtp.stop)
  const { site, server, messages } = await start({
    TESSERA_SMTP_URL: `smtp://${smtp.host}`,
    TESSERA_SHUTDOWN_TIMEOUT_SECONDS: '60',
  })
  const bank = await addRelyingParty(site)
  const lock = await lockTable(site, 'verifier_webhook')
  const listed = fetch(`${site.url}/verifier/v1/webhooks`, { headers: { authorization: `Bearer ${bank.api_key}` } })
  await soon(async () => (await lock.waiting()).join()).toContain('"verifier_webhook"')
  await portalClient(site.url).must('sign-up', { email: newEmail(), password: PASSWORD, consent: true })
  await soon(() => acceptMail).toBeDefined()
  const idle = await idleConnection(site.url)

  server.kill('SIGTERM')

  await soon(() => idle.destroyed).toBe(true)
  await expect(bank.post({ dcql_query: sdJwtQuery(['given_name']) })).rejects.toThrow('fetch failed')
  await lock.release()
  const answer = await listed
  expect([answer.status, answer.headers.get('connection')]).toEqual([200, 'close'])
  expect(stillRunning([server.pid])).toEqual([server.pid])

  acceptMail()
  expect(await server.exited).toBe(0)
  expect(await site.sql('SELECT id FROM platform_mail')).toEqual([])
  expect(messages()).toEqual(['serving', 'stopping', 'stopped'])
})

test('a request that never ends is cut off after the time-out, and the log says so', async () => {
  const { site, server } = await start({ TESSERA_SHUTDOWN_TIMEOUT_SECONDS: '1' })
  const headers = { 'content-type': 'application/json', 'content-length': 100, expect: '100-continue' }
  const stalled = request(`${site.url}/provider/instances`, { method: 'POST', headers })
  const broken = once(stalled, 'error')
  await once(stalled, 'continue')

  expect(await server.kill('SIGTERM')).toBe(0)

  expect(await broken).toMatchObject([{ code: 'ECONNRESET' }])
  expect(logLines(site.output())).toContainEqual(expect.objectContaining({ msg: 'requests cut off', requests: 1 }))
})
