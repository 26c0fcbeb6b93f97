// The server's own module runs here, where time can pass, on a server whose lists no other test changes.
import { decodeJwt } from 'jose'
import { expect, onTestFinished, test, vi } from 'vitest'
import { demoSecret } from '@/lib/cli/demo-secret'
import { HOUR } from '@/lib/formats/time'
import { reloadConfig } from '@/lib/platform/config'
import { closeDatabase } from '@/lib/platform/database/client'
import { publishStatusList } from '@/lib/platform/status/publish-status-list'
import { activatedClient } from '../../support/backend-client'
import { startServer } from '../../support/server'

test('a list that has not changed is signed again long before it expires', async () => {
  const server = await startServer()
  onTestFinished(async () => {
    vi.useRealTimers()
    vi.restoreAllMocks()
    await closeDatabase()
    await server.stop()
  })
  await activatedClient(server.url)
  const settings = { ...server.env, DATABASE_URL: server.databaseUrl, TESSERA_SECRET: demoSecret(server.dataDir) }
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, value)
  reloadConfig()
  const published = async () => (await publishStatusList('provider', '1', new Request(server.url))).text()

  const first = await published()
  expect(await published()).toBe(first)

  const leap = 2 * HOUR * 1000
  const now = performance.now.bind(performance)
  vi.spyOn(performance, 'now').mockImplementation(() => now() + leap)
  vi.setSystemTime(Date.now() + leap)
  await expect
    .poll(async () => decodeJwt(await published()).exp)
    .toBeGreaterThanOrEqual(decodeJwt(first).exp + 2 * HOUR)
})
