import { defineConfig } from 'vitest/config'

// Workspace packages resolve to their source, so a test needs no build unless it spawns a process.
const fromSource = { resolve: { conditions: ['@rql/source', 'node'] } }

// The mode names the files: `test` for npm test, `browser` for Chromium, `soak` for long runs, and `release` for
// docs and packed packages.
export default defineConfig(({ mode }) => ({
  ssr: fromSource,
  environments: { __vitest__: fromSource }, // the global setup's
  test: {
    include: [`{packages/*/src,apps/*/src,scripts}/**/*.${mode}.ts`],
    globalSetup: ['packages/testing/src/global-setup.ts', 'packages/http/scripts/bundle-explorer.mjs'],
    setupFiles: 'packages/testing/src/seed.ts',
    maxWorkers: 3,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
}))
