import { defineConfig } from 'vitest/config'

// Workspace packages resolve to their source, so a test needs no build unless it spawns a process.
const fromSource = { resolve: { conditions: ['@rql/source', 'node'] } }

export default defineConfig(({ mode }) => ({
  ssr: fromSource,
  environments: { __vitest__: fromSource }, // the global setup's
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
