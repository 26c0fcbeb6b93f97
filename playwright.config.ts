import { defineConfig } from '@playwright/test'

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  tsconfig: 'e2e/tsconfig.json',
  globalSetup: './e2e/support/browser-setup.ts',
  forbidOnly: Boolean(process.env.CI),
  retries: 0,
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    browserName: 'chromium',
    actionTimeout: 30_000,
    // No trace unless asked for with --trace=on: recording one slows every test.
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: process.env.TESSERA_CHROMIUM,
      // Keeps Chromium from calling home, which on a closed network only produces failures.
      args: [
        '--disable-gpu',
        '--disable-quic',
        '--no-first-run',
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
      ],
    },
  },
})
