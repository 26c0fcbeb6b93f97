import { defineConfig } from '@playwright/test'
import main from '../../playwright.config'

export default defineConfig({
  ...main,
  testDir: '.',
  testMatch: '*.interop.ts',
  tsconfig: '../tsconfig.json',
  globalSetup: '../support/browser-setup.ts',
  outputDir: '../../test-results/interop',
  // The servers belong to the worker, so one of each serves the whole run.
  workers: 1,
})
