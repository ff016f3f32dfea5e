import { startPostgres } from '@rql/pg-embedded'
import type { TestProject } from 'vitest/node'
import { VERSIONS } from './versions.js'

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrls: Record<string, string | undefined>
  }
}

/** Starts the servers that every test file shares. */
export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const settings = { max_connections: 300 }
  const servers = await Promise.all(VERSIONS.map(version => startPostgres({ settings, version })))
  project.provide(
    'postgresUrls',
    Object.fromEntries(VERSIONS.map((version, at) => [version, servers[at]?.url])),
  )
  if (!VERSIONS.includes(14))
    console.warn('PostgreSQL 14 has no binaries for this platform: skipping its tests.')
  return async () => {
    await Promise.all(servers.map(server => server.stop()))
  }
}
