import type { TestProject } from 'vitest/node'
import type { Installation } from './installation'
import { startServer } from './server'

declare module 'vitest' {
  interface ProvidedContext {
    sharedServer: Installation
  }
}

export default async function setUp(project: TestProject): Promise<() => Promise<void>> {
  const { url, dataDir, env, logFile, stop } = await startServer({
    env: { TESSERA_STATUS_TTL: '1', TESSERA_RATE_LIMITS: 'off', TESSERA_TRUSTED_PROXIES: '1' },
  })
  project.provide('sharedServer', { url, dataDir, env, logFile })
  return stop
}
