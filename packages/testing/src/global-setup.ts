import { type PostgresVersion, startPostgres } from '@rql/pg-embedded'
import type { TestProject } from 'vitest/node'

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrls: Record<PostgresVersion, string>
  }
}

/** Starts the servers that every test file shares. */
export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const settings = { max_connections: 300 }
  const [current, oldest] = await Promise.all([
    startPostgres({ settings }),
    startPostgres({ settings, version: 14 }),
  ])
  project.provide('postgresUrls', { 18: current.url, 14: oldest.url })
  return async () => {
    await Promise.all([current.stop(), oldest.stop()])
  }
}
