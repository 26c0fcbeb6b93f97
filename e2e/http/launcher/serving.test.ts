import { statSync } from 'node:fs'
import { networkInterfaces } from 'node:os'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { query } from '@/e2e/support/installation'
import { sharedServer } from '@/e2e/support/shared-server'
import { healthOf } from './harness'

const server = sharedServer()
const hasIpv6 = Object.values(networkInterfaces()).some((addresses) => addresses?.some((a) => a.address === '::1'))

test.each(['localhost', '127.0.0.1', ...(hasIpv6 ? ['[::1]'] : [])])('answers on %s', async (host) => {
  expect(await healthOf(`http://${host}:${server.env.PORT}`)).toBe(200)
})

test('in demo mode, takes no other address', async () => {
  await expect(healthOf(`http://127.0.0.2:${server.env.PORT}`)).rejects.toThrow()
})

test('sends the security headers and does not name its framework', async () => {
  const { headers } = await fetch(server.url)

  expect(Object.fromEntries(headers)).toMatchObject({
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
    'x-frame-options': 'DENY',
  })
  expect(headers.has('x-powered-by')).toBe(false)
})

test('the database is durable, UTF-8, and on loopback only', async () => {
  const rows = await server.sql('SELECT name, setting FROM pg_settings')

  expect(Object.fromEntries(rows.map(({ name, setting }) => [name, setting]))).toMatchObject({
    fsync: 'on',
    synchronous_commit: 'on',
    server_encoding: 'UTF8',
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
  })
})

test('the database wants its password', async () => {
  const url = Object.assign(new URL(server.databaseUrl), { password: 'wrong' })

  await expect(query(url.href, 'SELECT 1')).rejects.toThrow('password authentication failed')
})

test.each(['.', 'secret', 'database.json'])('only the owner can read %s in the data folder', (name) => {
  expect(statSync(join(server.dataDir, name)).mode & 0o077).toBe(0)
})
