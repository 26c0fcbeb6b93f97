import { defineConfig } from 'vitest/config'

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    maxWorkers: 2,
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['{bin,lib,scripts,e2e/support}/**/*.test.ts'], testTimeout: 30_000 },
      },
      {
        extends: true,
        test: {
          name: 'http',
          include: ['e2e/http/**/*.test.ts'],
          globalSetup: 'e2e/support/http-setup.ts',
          setupFiles: 'e2e/support/validate-responses.ts',
          testTimeout: 90_000,
          hookTimeout: 120_000,
        },
      },
      {
        extends: true,
        test: { name: 'package', include: ['e2e/package/*.test.ts'], testTimeout: 120_000, hookTimeout: 900_000 },
      },
    ],
  },
})
