import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import { afterAll, vi } from 'vitest'
import { root } from '@/bin/setup/paths.mjs'
import { query } from '@/e2e/support/installation'
import { sharedServer } from '@/e2e/support/shared-server'
import { reloadConfig } from '@/lib/platform/config'
import { closeDatabase } from '@/lib/platform/database/client'
import { migrate, readMigrations } from '@/lib/platform/database/migrate'

/**
 * Points the product's modules in this process at an empty database in the shared server's PostgreSQL. Jobs run
 * here with clocks far ahead, which would spoil the shared database for the other tests.
 */
export async function connectToOwnDatabase() {
  const server = sharedServer()
  const name = `platform_${randomUUID().slice(0, 8)}`
  await server.sql(`CREATE DATABASE ${name}`)
  const url = Object.assign(new URL(server.databaseUrl), { pathname: `/${name}` }).href

  vi.stubEnv('DATABASE_URL', url)
  vi.stubEnv('TESSERA_SECRET', randomUUID())
  vi.stubEnv('TESSERA_URL', server.url)
  reloadConfig()
  await migrate(url, readMigrations(join(root, 'prisma', 'migrations')))
  afterAll(closeDatabase)
  return (text, values) => query(url, text, values)
}
