import type {
  CancelOptions,
  QueryOptions,
  QueryResult,
  Raw,
  RawResult,
  ResultOptions,
  Row,
  Statement,
  StatementDescription,
} from './query.js'
import type {
  CopyInStream,
  CopyOutStream,
  ListenOptions,
  RowStream,
  StreamOptions,
  Subscription,
} from './streams.js'

/** Whatever runs SQL: a pool, a connection or a transaction. */
export interface Queryable {
  /** Runs one statement. */
  query(text: string, values: readonly unknown[] | undefined, options: Raw<QueryOptions>): Promise<RawResult>
  query(statement: Statement, options: Raw<QueryOptions>): Promise<RawResult>
  query<R = Row>(statement: Statement, options?: QueryOptions): Promise<QueryResult<R>>
  query<R = Row>(text: string, values?: readonly unknown[], options?: QueryOptions): Promise<QueryResult<R>>

  /** Runs statements in order, in one round trip. Outside a transaction, each commits or fails alone. */
  batch(statements: Statements, options: Raw<ResultOptions>): Promise<PromiseSettledResult<RawResult>[]>
  batch<R = Row>(
    statements: Statements,
    options?: ResultOptions,
  ): Promise<PromiseSettledResult<QueryResult<R>>[]>

  /** Runs a script of any number of statements, without parameters, and gives a result for each. */
  simple(text: string, options: Raw<ResultOptions>): Promise<RawResult[]>
  simple<R = Row>(text: string, options?: ResultOptions): Promise<QueryResult<R>[]>

  /** Asks for a statement's parameter types and columns without running it. */
  describe(
    text: string,
    options?: CancelOptions & Pick<QueryOptions, 'parameterTypes'>,
  ): Promise<StatementDescription>

  /** Reads a result of any size, fetching only a little ahead of the reader. */
  stream<R = Row>(statement: Statement, options?: StreamOptions): RowStream<R>
  stream<R = Row>(text: string, values?: readonly unknown[], options?: StreamOptions): RowStream<R>

  /** Runs `COPY ... FROM STDIN`. Destroying the stream before it finishes copies nothing. */
  copyFrom(statement: string | Statement, options?: CancelOptions): CopyInStream

  /** Runs `COPY ... TO STDOUT`. */
  copyTo(statement: string | Statement, options?: CancelOptions): CopyOutStream
}

export type Statements = readonly (string | Statement)[]

export type IsolationLevel = 'read uncommitted' | 'read committed' | 'repeatable read' | 'serializable'

/** `signal` and `timeoutMs` cover the whole transaction, and roll it back. */
export interface BeginOptions extends CancelOptions {
  readonly isolation?: IsolationLevel | undefined
  readonly readOnly?: boolean | undefined
  readonly deferrable?: boolean | undefined
  /** The role to run as, until the transaction ends. */
  readonly role?: string | undefined
  /** Settings that last until the transaction ends, such as `{ 'request.jwt.claims': json }`. */
  readonly settings?: Readonly<Record<string, string>> | undefined
}

export interface TransactionOptions extends BeginOptions {
  /** How many more times to run the callback after a serialization failure or a deadlock. Default: 0. */
  readonly retries?: number | undefined
}

export interface PipelinedTransactionOptions extends BeginOptions, ResultOptions {}

/** A transaction in progress. It rejects all work once it has ended. */
export interface Transaction extends Queryable {
  /** Runs `work` under a savepoint. If it throws, only its changes are undone. */
  savepoint<T>(work: (transaction: Transaction) => T | Promise<T>): Promise<T>
}

/** A transaction that its holder must end. Disposing of it rolls it back. */
export interface OpenTransaction extends Transaction, AsyncDisposable {
  /** Rejects unless the server committed. */
  commit(): Promise<void>
  /** Does nothing once the transaction has ended. */
  rollback(): Promise<void>
}

/** What a pool and a connection have in common. */
export interface Database extends Queryable {
  /** Commits when `work` returns and rolls back when it throws. */
  transaction<T>(work: (transaction: Transaction) => T | Promise<T>, options?: TransactionOptions): Promise<T>

  /** Starts a transaction whose life does not fit in a callback. */
  begin(options?: BeginOptions): Promise<OpenTransaction>

  /**
   * Sets the role and settings, runs the statements and commits, all in one write. It rejects with
   * the first error, and then nothing is committed. It shares a pooled connection as a query does.
   */
  pipelinedTransaction(
    statements: Statements,
    options: Raw<PipelinedTransactionOptions>,
  ): Promise<RawResult[]>
  pipelinedTransaction<R = Row>(
    statements: Statements,
    options?: PipelinedTransactionOptions,
  ): Promise<QueryResult<R>[]>

  /** Resolves once the server is listening on `channel`. */
  listen(channel: string, options?: ListenOptions): Promise<Subscription>
}

export type TransactionStatus = 'idle' | 'active' | 'failed'

export interface CancelToken {
  /** Asks the server to stop what the connection is running now, which then rejects with SQLSTATE 57014. */
  cancel(): Promise<void>
}

/** One server session. Statements run in the order of the calls. */
export interface Session extends Database {
  readonly processId: number
  /** The settings that the server reports, such as `server_version` and `TimeZone`. Kept up to date. */
  readonly parameters: ReadonlyMap<string, string>
  /** As of the last statement that finished. */
  readonly transactionStatus: TransactionStatus
  /** True once it takes no more work: closed, released or lost. */
  readonly closed: boolean
  /** From this call on the session sends one statement at a time, so a cancel cannot hit the next one. */
  cancelToken(): CancelToken
}

export interface Connection extends Session, AsyncDisposable {
  /** Waits for work in flight, or until `signal` or `timeoutMs` cuts it off. Safe to call twice. */
  close(options?: CancelOptions): Promise<void>
}

export interface ReservedConnection extends Session, AsyncDisposable {
  /** Gives the connection back once its work is done. The pool cleans it. Safe to call twice. */
  release(): void
}

export interface PoolStats {
  /** Open connections, idle or not. */
  readonly total: number
  readonly idle: number
  /** Connections that one caller has to itself. */
  readonly reserved: number
  readonly connecting: number
  /** Calls in the queue. */
  readonly waiting: number
}

export interface Pool extends Database, AsyncDisposable {
  /** Takes a connection for one caller alone. */
  reserve(options?: CancelOptions): Promise<ReservedConnection>
  stats(): PoolStats
  /**
   * Refuses new work, then waits for queued and running work and for reserved connections, or until
   * `signal` or `timeoutMs` cuts them off. Safe to call twice.
   */
  close(options?: CancelOptions): Promise<void>
}
