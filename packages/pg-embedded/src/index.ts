export type { PostgresVersion } from './binaries.js'
export type { EmbeddedPostgres, PostgresOptions } from './server.js'
export { freePort, startPostgres } from './server.js'
