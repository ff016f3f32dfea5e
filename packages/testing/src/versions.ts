import type { PostgresVersion } from '@rql/pg-embedded'

/** The versions of PostgreSQL that this platform has binaries for. */
export const VERSIONS: readonly PostgresVersion[] =
  process.platform === 'linux' && process.arch === 'x64' ? [18, 14] : [18]
