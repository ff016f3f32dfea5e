import { createEngine } from '@rql/core'
import { createRqlApp } from '@rql/http'
import { createExplorer } from '@rql/http/explorer'
import { createDatabase, type Database, type GenerateOptions, generateContracts } from '@rql/pg-contracts'
import type { Access, Caller } from './access.js'
import type { ServeFlags } from './flags.js'
import type { Log } from './log.js'
import type { Servers } from './servers.js'

export interface ApiOptions {
  readonly flags: ServeFlags
  readonly generate: GenerateOptions & { readonly schemas: readonly string[] }
  readonly access: Access
  readonly servers: Servers
  readonly log: Log
}

/** The routes for the database's schema as it was when it was read. */
export interface Api {
  readonly fetch: (request: Request, bindings: object) => Response | Promise<Response>
  /** Such as `11 tables of public, read-only`. */
  readonly summary: string
}

const NO_STORE = { 'Cache-Control': 'no-store' }

/** Gives a function that reads the schema and builds its API, as often as it is called. */
export function apiLoader({ flags, generate, access, servers, log }: ApiOptions): () => Promise<Api> {
  const { authenticate, rowSecurity } = access
  const database: Database<Caller> = createDatabase({
    primary: servers.primary,
    replicas: servers.replicas,
    rowSecurity,
    onError: error => log.error(error),
  })

  return async () => {
    const { contracts, groups, warnings } = await generateContracts(database, generate)
    const engine = createEngine({
      contracts,
      groups,
      budgets: flags.budget,
      transaction: database.transaction,
      onError: (error, { id }) => log.error(error, id),
    })
    const app = createRqlApp(engine, {
      explain: flags.explain,
      context: authenticate && (async c => database.admit(await authenticate(c.req.header('authorization')))),
    })
    if (flags.explorer) app.route('/', createExplorer())
    app.get('/health', c => c.json({ alive: true }, 200, NO_STORE))
    app.get('/ready', async c => {
      const reachable = await servers.probe()
      const ready = reachable.primary || reachable.replicas.includes(true)
      return c.json({ ready, ...reachable }, ready ? 200 : 503, NO_STORE)
    })

    for (const warning of warnings) log.warn(warning)
    if (groups.length === 0) log.warn('There are no tables to serve. Create some, then send SIGHUP.')
    const tables = `${groups.length} ${groups.length === 1 ? 'table' : 'tables'}`
    const mode = flags.write ? 'with writes' : 'read-only'
    return { fetch: app.fetch, summary: `${tables} of ${generate.schemas.join(', ')}, ${mode}` }
  }
}
