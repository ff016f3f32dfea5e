import { defineConfig } from 'vitest/config'

export default defineConfig(({ mode }) => ({
  // Workspace packages resolve to their source, so a test needs no build unless it spawns a process.
  ssr: { resolve: { conditions: ['@rql/source', 'node'] } },
  test: {
    include:
      mode === 'soak'
        ? ['{packages,apps}/*/src/**/*.soak.ts']
        : ['{packages,apps}/*/src/**/*.test.ts', 'scripts/**/*.test.ts'],
    globalSetup: 'packages/testing/src/global-setup.ts',
    setupFiles: 'packages/testing/src/seed.ts',
    maxWorkers: 3,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
}))
