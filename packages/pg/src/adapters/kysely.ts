import {
  type CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  type QueryResult,
  type TransactionSettings,
} from 'kysely'
import type { OpenTransaction, Pool, Queryable, ReservedConnection } from '../api/handles.js'
import { quoteIdentifier } from '../sql.js'
import { runStatement } from './run-statement.js'

const WRITES = new Set(['INSERT', 'UPDATE', 'DELETE', 'MERGE'])

/** Kysely may count on session state between two queries, so each of its connections is a reserved one. */
class KyselyConnection implements DatabaseConnection {
  readonly #session: ReservedConnection
  #transaction: OpenTransaction | undefined

  constructor(session: ReservedConnection) {
    this.#session = session
  }

  get target(): Queryable {
    return this.#transaction ?? this.#session
  }

  async executeQuery<R>({ sql, parameters }: CompiledQuery): Promise<QueryResult<R>> {
    const { rows, command, rowCount } = await runStatement<R>(this.target, sql, parameters)
    return WRITES.has(command) ? { rows, numAffectedRows: BigInt(rowCount) } : { rows }
  }

  async *streamQuery<R>(
    { sql, parameters }: CompiledQuery,
    batchSize?: number,
  ): AsyncIterableIterator<QueryResult<R>> {
    yield* this.target.stream<R>(sql, parameters, { batchSize }).batches()
  }

  async begin({ isolationLevel, accessMode }: TransactionSettings): Promise<void> {
    if (isolationLevel === 'snapshot') {
      throw new TypeError("PostgreSQL has no isolation level called 'snapshot'. Use 'repeatable read'.")
    }
    const readOnly = accessMode && accessMode === 'read only'
    this.#transaction = await this.#session.begin({ isolation: isolationLevel, readOnly })
  }

  async end(how: 'commit' | 'rollback'): Promise<void> {
    const transaction = this.#transaction
    this.#transaction = undefined
    await transaction?.[how]()
  }

  async savepoint(command: string, name: string): Promise<void> {
    await this.target.simple(`${command} ${quoteIdentifier(name)}`)
  }

  async release(): Promise<void> {
    await this.end('rollback').finally(() => this.#session.release())
  }
}

function createDriver(pool: Pool): Driver {
  return {
    init: async () => {},
    acquireConnection: async () => new KyselyConnection(await pool.reserve()),
    releaseConnection: (connection: KyselyConnection) => connection.release(),
    beginTransaction: (connection: KyselyConnection, settings) => connection.begin(settings),
    commitTransaction: (connection: KyselyConnection) => connection.end('commit'),
    rollbackTransaction: (connection: KyselyConnection) => connection.end('rollback'),
    savepoint: (connection: KyselyConnection, name) => connection.savepoint('savepoint', name),
    rollbackToSavepoint: (connection: KyselyConnection, name) =>
      connection.savepoint('rollback to savepoint', name),
    releaseSavepoint: (connection: KyselyConnection, name) => connection.savepoint('release savepoint', name),
    destroy: () => pool.close(),
  }
}

/** The dialect for `new Kysely({ dialect: kyselyDialect(pool) })`. Kysely's `destroy()` closes the pool. */
export function kyselyDialect(pool: Pool): Dialect {
  return {
    createDriver: () => createDriver(pool),
    createAdapter: () => new PostgresAdapter(),
    createQueryCompiler: () => new PostgresQueryCompiler(),
    createIntrospector: db => new PostgresIntrospector(db),
  }
}
