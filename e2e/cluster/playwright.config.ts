import { defineConfig } from '@playwright/test'
import browserTests from '../../playwright.config'

export default defineConfig({
  ...browserTests,
  testDir: '.',
  tsconfig: '../tsconfig.json',
  outputDir: '../../test-results/cluster',
  globalSetup: './support/set-up.ts',
  workers: 1,
  projects: [
    { name: 'cluster', testMatch: '*.cluster.ts' },
    { name: 'faults', testMatch: '*.faults.ts' },
  ],
})
