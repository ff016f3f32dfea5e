import { defineConfig } from 'vitest/config'

// The mode names the files: `test` for npm test, `browser` for Chromium, `soak` for long runs, and `release` for
// docs and packed packages.
export default defineConfig(({ mode }) => ({
  test: {
    include: [`{packages/*/src,apps/*/src,scripts}/**/*.${mode}.ts`],
    globalSetup: ['packages/testing/src/global-setup.ts', 'packages/http/scripts/bundle-explorer.mjs'],
    setupFiles: 'packages/testing/src/seed.ts',
    // A test sees its own package's source, and other packages as built. Node loads those far sooner than vitest.
    server: { deps: { external: [/\/(packages|apps)\/[^/]+\/dist\//] } },
    maxWorkers: 3,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
}))
