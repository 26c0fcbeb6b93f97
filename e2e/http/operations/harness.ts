import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import pg from 'pg'
import { SMTPServer } from 'smtp-server'
import { expect, onTestFinished } from 'vitest'
import { sharedServer } from '../../support/shared-server'

/** An empty database in the shared server's PostgreSQL, which outlives the server under test. */
export async function newDatabase() {
  const name = `operations_${randomUUID().replaceAll('-', '')}`
  await sharedServer().sql(`CREATE DATABASE ${name}`)
  return { name, url: Object.assign(new URL(sharedServer().databaseUrl), { pathname: name }).href }
}

export const logLines = (text) =>
  text
    .split('\n')
    .slice(0, -1)
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line))

export const soon = (read) => expect.poll(read, { timeout: 45_000, interval: 100 })

/** Holds up every use of a table until `release`. */
export async function lockTable(server, table) {
  const client = new pg.Client(server.databaseUrl)
  await client.connect()
  onTestFinished(() => client.end())
  await client.query(`BEGIN; LOCK TABLE ${table}`)
  const blocked = `SELECT query FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`
  return {
    waiting: async () => (await server.sql(blocked)).map(({ query }) => query),
    release: () => client.query('ROLLBACK'),
  }
}

/** An SMTP server on loopback, with the handlers and options of `smtp-server`. */
export async function startSmtp(options) {
  const smtp = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    ...options,
  })
  smtp.on('error', () => {})
  await once(smtp.listen(0, '127.0.0.1'), 'listening')
  return { host: `127.0.0.1:${smtp.server.address().port}`, stop: () => new Promise((done) => smtp.close(done)) }
}
