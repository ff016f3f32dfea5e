import type { RelationalSchemaConfig, SQL, TablesRelationalConfig } from 'drizzle-orm'
import {
  type PgDialect,
  type PgPreparedQuery,
  type PgQueryResultHKT,
  PgSession,
  PgTransaction,
  type PgTransactionConfig,
  type PreparedQueryConfig,
} from 'drizzle-orm/pg-core'
import { PgRemoteSession, type PgRemoteSessionOptions, type RemoteCallback } from 'drizzle-orm/pg-proxy'
import type { Database, Transaction } from '../api/handles.js'
import type { QueryResult } from '../api/query.js'
import { readRows } from './drizzle-rows.js'
import { runStatement } from './run-statement.js'

/** Tells Drizzle what `execute`, and a write without `returning`, resolve to. */
export interface DrizzleResult extends PgQueryResultHKT {
  readonly type: QueryResult<this['row']>
}

interface Setup<Tables extends TablesRelationalConfig> extends PgRemoteSessionOptions {
  readonly dialect: PgDialect
  readonly schema: RelationalSchemaConfig<Tables> | undefined
}

export class DrizzleSession<
  Schema extends Record<string, unknown>,
  Tables extends TablesRelationalConfig,
> extends PgSession<DrizzleResult, Schema, Tables> {
  readonly #target: Database | Transaction
  readonly #setup: Setup<Tables>

  constructor(target: Database | Transaction, setup: Setup<Tables>) {
    super(setup.dialect)
    this.#target = target
    this.#setup = setup
  }

  /** Placeholders, logging, caching and the mapping of rows are left to Drizzle's session for proxies. */
  prepareQuery<T extends PreparedQueryConfig>(
    ...query: Parameters<PgSession['prepareQuery']>
  ): PgPreparedQuery<T> {
    const [, selected] = query
    const run: RemoteCallback = async (text, values, method) => {
      if (method === 'all')
        return { rows: readRows(await this.#target.query(text, values, { rowMode: 'raw' }), selected) }
      // For this method the caller gets `rows` untouched, so it can be the whole result.
      return { rows: (await runStatement(this.#target, text, values)) as unknown as unknown[] }
    }
    return new PgRemoteSession(run, this.dialect, this.#setup.schema, this.#setup).prepareQuery<T>(...query)
  }

  override async all<Row>(query: SQL): Promise<Row[]> {
    return (await this.execute<QueryResult<Row>>(query)).rows
  }

  override async count(query: SQL): Promise<number> {
    const [row] = await this.all<{ count: string }>(query)
    return Number(row?.count)
  }

  transaction<T>(
    work: (transaction: PgTransaction<DrizzleResult, Schema, Tables>) => Promise<T>,
    { isolationLevel, accessMode, deferrable }: PgTransactionConfig = {},
  ): Promise<T> {
    const run = (transaction: Transaction): Promise<T> =>
      work(new DrizzleTransaction(new DrizzleSession<Schema, Tables>(transaction, this.#setup), this.#setup))
    if (!('transaction' in this.#target)) return this.#target.savepoint(run)
    const readOnly = accessMode && accessMode === 'read only'
    return this.#target.transaction(run, { isolation: isolationLevel, readOnly, deferrable })
  }
}

class DrizzleTransaction<
  Schema extends Record<string, unknown>,
  Tables extends TablesRelationalConfig,
> extends PgTransaction<DrizzleResult, Schema, Tables> {
  constructor(session: DrizzleSession<Schema, Tables>, { dialect, schema }: Setup<Tables>) {
    super(dialect, session, schema)
  }

  transaction<T>(
    work: (transaction: PgTransaction<DrizzleResult, Schema, Tables>) => Promise<T>,
  ): Promise<T> {
    return this._.session.transaction(work)
  }
}
