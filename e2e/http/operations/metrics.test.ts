import { randomUUID } from 'node:crypto'
import { afterAll, expect, test } from 'vitest'
import { freePort } from '@/lib/platform/database/embedded/free-port'
import { serveOnLoopback } from '../../support/loopback-server'
import { newEmail, PASSWORD, portalClient } from '../../support/portal-client'
import { addRelyingParty } from '../../support/relying-party'
import { startServer } from '../../support/server'
import { sharedServer } from '../../support/shared-server'
import { startReceiver } from '../../support/webhook-receiver'
import { newSite } from '../launcher/harness'
import { lockTable, newDatabase, soon, startSmtp } from './harness'

let isReceiving = false
const smtp = await startSmtp({
  authOptional: true,
  onRcptTo: (_address, _session, answer) => answer(isReceiving ? undefined : new Error('not now')),
})
const receiver = await startReceiver((response) => response.writeHead(isReceiving ? 204 : 500).end())
const [port, database] = [await freePort(), await newDatabase()]
const server = await startServer({
  env: { DATABASE_URL: database.url, TESSERA_METRICS_PORT: String(port), TESSERA_SMTP_URL: `smtp://${smtp.host}` },
})
afterAll(() => Promise.all([server.stop(), smtp.stop(), receiver.close()]))
const bank = await addRelyingParty(server)

const scrape = async () => (await fetch(`http://127.0.0.1:${port}/metrics`)).text()

async function metric(series) {
  const line = (await scrape()).split('\n').find((text) => text.startsWith(`tessera_${series} `))
  return line && Number(line.split(' ').at(-1))
}

test('metrics are on their own port, and nothing else is', async () => {
  const answer = await fetch(`http://127.0.0.1:${port}/metrics`)
  expect(answer.headers.get('content-type')).toContain('version=0.0.4')
  expect(await answer.text()).toMatch(/^process_cpu_seconds_total \d/m)
  expect((await fetch(`${server.url}/metrics`)).status).toBe(404)
  expect((await fetch(`http://127.0.0.1:${port}/healthz`)).status).toBe(404)
})

test('a port that is taken stops the start, and is named', async () => {
  const taken = await serveOnLoopback((response) => response.end())
  const site = await newSite({ env: { TESSERA_METRICS_PORT: String(taken.port) } })

  expect(await site.cli('start')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`metrics on 127.0.0.1, port ${taken.port} (EADDRINUSE)`),
  })
})

test('requests are counted and timed by template, and no path adds a series', async () => {
  const ids = Array.from({ length: 10 }, () => randomUUID())
  for (const id of ids) await Promise.all([bank.read(id), fetch(`${server.url}/${id}`).then((answer) => answer.text())])

  const route = 'route="/verifier/v1/requests/[id]"'
  await soon(() => metric(`http_requests_total{${route},method="GET",status="404"}`)).toBe(10)
  expect(await metric(`http_request_duration_seconds_count{${route}}`)).toBe(10)
  expect(await metric(`http_request_duration_seconds_sum{${route}}`)).toBeGreaterThan(0)
  expect(await metric('http_requests_total{route="(none)",method="GET",status="404"}')).toBeGreaterThanOrEqual(10)
  expect(await scrape()).not.toMatch(/[0-9a-f]{8}-[0-9a-f]{4}-/)
})

test('the backlogs grow while receivers refuse, and go once they accept', async () => {
  const backlogs = () => Promise.all(['mail', 'webhooks'].map((queue) => metric(`backlog{queue="${queue}"}`)))
  expect(await backlogs()).toEqual([0, 0])

  await portalClient(server.url).must('sign-up', { email: newEmail(), password: PASSWORD, consent: true })
  const { body } = await bank.call('POST', 'webhooks', { url: receiver.url })
  for (const _ of [1, 2]) await bank.call('POST', `webhooks/${body.id}/ping`)
  expect(await backlogs()).toEqual([1, 2])
  await server.sql("UPDATE platform_mail SET created_at = now() - interval '1 hour'")
  expect(await metric('backlog_oldest_seconds{queue="mail"}')).toBeCloseTo(3600, -3)

  isReceiving = true
  await soon(backlogs).toEqual([0, 0])
})

test('the end of each certificate in use is given', async () => {
  const rows = await server.sql('SELECT purpose, certified_until FROM platform_key WHERE certified_until IS NOT NULL')
  expect(rows.length).toBeGreaterThan(5)
  for (const { purpose, certified_until } of rows) {
    expect(await metric(`certificate_expiry_timestamp_seconds{key="${purpose}"}`)).toBe(certified_until / 1000)
  }
})

test('a pool that is used up shows, although the database cannot be asked', async () => {
  const lock = await lockTable(server, 'verifier_request')
  const reads = Promise.all(Array.from({ length: 30 }, () => bank.get(randomUUID())))
  await soon(async () => (await lock.waiting()).length).toBeGreaterThanOrEqual(12)
  const text = await scrape()
  await lock.release()
  await reads

  expect(text).toContain('tessera_database_connections{pool="queries",state="busy"} 12\n')
  expect(text).toContain('tessera_database_pool_size{pool="queries"} 12\n')
  expect(text).toMatch(/^tessera_database_pool_waiting\{pool="queries"\} [1-9]/m)
  await soon(() => metric('database_pool_waiting{pool="queries"}')).toBe(0)
})

test('while the database is away the scrape says so, drops what it cannot know, and counts failed jobs', async () => {
  const job = 'name="deliver mail"'
  const [failedBefore, lastSuccess] = [
    await metric(`job_runs_total{${job},outcome="failed"}`),
    await metric(`job_last_success_timestamp_seconds{${job}}`),
  ]
  await sharedServer().sql(`ALTER DATABASE ${database.name} ALLOW_CONNECTIONS false`)
  await sharedServer().sql('SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = $1', [database.name])

  await soon(() => metric('database_up')).toBe(0)
  expect(await metric('backlog{queue="mail"}')).toBeUndefined()
  await soon(() => metric(`job_runs_total{${job},outcome="failed"}`)).toBeGreaterThan(failedBefore)

  await sharedServer().sql(`ALTER DATABASE ${database.name} ALLOW_CONNECTIONS true`)
  await soon(() => metric('database_up')).toBe(1)
  await soon(() => metric(`job_last_success_timestamp_seconds{${job}}`)).toBeGreaterThan(lastSuccess)
})
