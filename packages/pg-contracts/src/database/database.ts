import type { RequestInfo } from '@rql/core'
import type { Pool } from '@rql/pg'
import { checkKnownOptions } from '../known-options.js'
import { Router } from './router.js'
import { allowedRoles, credentialsFrom, type RowSecurity } from './row-security.js'
import { type RequestDatabase, Sessions } from './session.js'

export interface DatabaseOptions<Context = unknown> {
  /** The caller owns the pools, and closes them. */
  readonly primary: Pool
  /** Standbys, which take turns at the requests that only read. */
  readonly replicas?: readonly Pool[] | undefined
  /** Runs each request under a role and claims. Without it, requests run as the pool's user. */
  readonly rowSecurity?: RowSecurity<Context> | undefined
  /** Gets each database error that a client is told of in other words, and each replica that drops out. */
  readonly onError?: ((error: unknown) => void) | undefined
}

export interface Database<Context = unknown> {
  /** The handle for a resolver's request: `database.for(info).query(…)`. */
  for(info: { readonly request: RequestInfo }): RequestDatabase
  /** Pass it to `createEngine` as `transaction`, to allow atomic requests. */
  readonly transaction: (request: RequestInfo<Context>, run: () => Promise<void>) => Promise<void>
  /**
   * Gives the context back, or throws UNAUTHENTICATED when it has no allowed role. Queries check this
   * anyway; in an HTTP context hook it turns the refusal into a 401.
   */
  admit(context: Context): Context
}

/** What generating contracts needs of a database, beyond its public face. */
export interface Internals {
  readonly sessions: Sessions
  readonly roles: readonly string[] | undefined
}

const INTERNALS = Symbol.for('@rql/pg-contracts/Database')

/** Decides, for each request, which server it runs on, in which transaction and as whom. */
export function createDatabase<Context = unknown>(options: DatabaseOptions<Context>): Database<Context> {
  const { primary, replicas = [], onError } = options
  if (typeof primary?.pipelinedTransaction !== 'function') {
    throw new TypeError('createDatabase needs { primary }, a pool from createPool.')
  }
  checkKnownOptions(
    options,
    { primary: true, replicas: true, rowSecurity: true, onError: true },
    'createDatabase',
  )
  const rowSecurity = options.rowSecurity as RowSecurity | undefined
  const credentialsOf = rowSecurity ? credentialsFrom(rowSecurity) : () => undefined
  const report = (error: unknown): void => {
    // A logger that throws must not replace the error it was told of.
    new Promise(resolve => resolve(onError?.(error))).catch(console.error)
  }
  const sessions = new Sessions(new Router(primary, replicas, report), credentialsOf, report)
  const internals: Internals = { sessions, roles: rowSecurity && allowedRoles(rowSecurity) }

  const database: Database<Context> = {
    for: ({ request }) => sessions.of(request),
    transaction: async (request, run) => sessions.of(request).hold(run),
    admit(context) {
      credentialsOf(context)
      return context
    },
  }
  return Object.assign(database, { [INTERNALS]: internals })
}

export function internalsOf(database: object): Internals {
  const internals = (database as { [INTERNALS]?: Internals } | undefined)?.[INTERNALS]
  if (!internals) throw new TypeError('Expected what createDatabase({ primary: pool }) returns.')
  return internals
}
