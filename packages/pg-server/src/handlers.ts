import type { TransactionStatus } from '@rql/pg-wire'
import type { ReportFields, SqlError } from './errors.js'

export type MaybePromise<T> = T | PromiseLike<T>

/**
 * What a server does; the toolkit does the rest. Each handler may return a value or a promise. For one
 * session they run one at a time. `Plan` goes from `describe` to `execute`, and `State` from `connect` to all.
 */
export interface Handlers<Plan = unknown, State = unknown> {
  /** Chooses how a client must log in, or throws to refuse it. No other handler runs until it has. */
  authenticate(request: LoginRequest): MaybePromise<Login>
  /** Runs after the login, and may still refuse the session. Its result becomes `session.state`. */
  connect?(session: Session<undefined>): MaybePromise<State>
  /** Says what a statement takes and gives, without running it. Without it, only simple queries work. */
  describe?(statement: Statement<State>): MaybePromise<Description<Plan>>
  execute(query: Query<Plan, State>): MaybePromise<Result | undefined>
  /** Takes the place of `describe` and `execute` for a statement that starts with COPY. */
  copy?(statement: Statement<State>): MaybePromise<CopyIn | CopyOut>
  /** Hears transaction control, and the end of each implicit transaction. */
  transaction?(event: TransactionEvent<State>): unknown
  /** Runs once for each session that `connect` accepted, after its last other handler. */
  disconnect?(session: Session<State>): unknown
}

export interface LoginRequest {
  readonly user: string
  /** The user's name, when the client named no database. */
  readonly database: string
  /** All that the startup message held, such as `application_name` and `options`. */
  readonly parameters: Readonly<Record<string, string>>
  /** Undefined on a Unix socket. */
  readonly remoteAddress: string | undefined
  readonly encrypted: boolean
}

export type Login =
  | { readonly method: 'trust' }
  | { readonly method: 'cleartext'; verify(password: string): MaybePromise<boolean> }
  /** For an unknown user give neither secret: the exchange then runs and fails as for a wrong password. */
  | {
      readonly method: 'md5' | 'scram-sha-256'
      readonly password?: string | undefined
      /** The stored form, as in `pg_authid.rolpassword`. */
      readonly verifier?: string | undefined
    }

export interface Session<State = unknown> extends LoginRequest {
  readonly processId: number
  readonly state: State
  readonly transactionStatus: TransactionStatus
  /** Sends a notice. The default `severity` is NOTICE. */
  notice(message: string, fields?: ReportFields & { readonly code?: string }): void
  /** Sends a notification, as soon as the session is outside a transaction. */
  notify(channel: string, payload?: string, senderProcessId?: number): void
  /** Reports the new value of a setting. */
  setParameter(name: string, value: string): void
  /** Ends the session with a fatal error, by default 57P01. */
  terminate(error?: SqlError): void
}

export interface Statement<State = unknown> {
  /** One statement, without its semicolon or the comments before it. */
  readonly sql: string
  /** Type OIDs. In `describe` they are what the client declared, with 0 where it left the choice. */
  readonly parameterTypes: readonly number[]
  readonly session: Session<State>
  /** Aborted by a cancel request, a lost client, a shutdown, or rows that will no longer be read. */
  readonly signal: AbortSignal
}

export interface Column {
  readonly name: string
  /** An OID, such as `TypeOid.int4`. */
  readonly type: number
  readonly typeModifier?: number | undefined
  readonly tableOid?: number | undefined
  readonly columnNumber?: number | undefined
}

export interface Description<Plan = unknown> {
  /** A type OID for each parameter; one that the client declared wins. Default: text for each `$n`. */
  readonly parameters?: readonly number[] | undefined
  /** Absent when the statement gives no rows. */
  readonly columns?: readonly Column[] | undefined
  readonly plan?: Plan
}

export interface Query<Plan = unknown, State = unknown> extends Statement<State> {
  readonly plan: Plan
  /** Decoded by type, whichever format they came in. */
  readonly parameters: readonly unknown[]
  /** As they were sent: a string for the text format, bytes for binary. */
  readonly rawParameters: readonly (string | Uint8Array | null)[]
}

/** Values in the order of the columns, or by their names. */
export type Row = readonly unknown[] | object

export interface Result {
  /** Read only as fast as the client reads. */
  readonly rows?: Iterable<Row> | AsyncIterable<Row> | undefined
  /** For columns that are known only now. A client that prepared the statement must have been told the same. */
  readonly columns?: readonly Column[] | undefined
  /** The words of the command tag, such as `CREATE TABLE`. Default: from the statement's first word. */
  readonly command?: string | undefined
  /** Default: the number of rows sent. */
  readonly rowCount?: number | undefined
}

interface CopyShape {
  readonly columnCount: number
  /** Default: text, which includes CSV. */
  readonly format?: 'text' | 'binary' | undefined
}

/** COPY FROM STDIN. */
export interface CopyIn extends CopyShape {
  /** Returns the number of rows. A chunk may end anywhere in a row; reading throws if the client gives up. */
  receive(chunks: AsyncIterable<Uint8Array>): MaybePromise<number>
}

/** COPY TO STDOUT. */
export interface CopyOut extends CopyShape {
  /** Clients expect one row in each chunk. */
  readonly chunks: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>
  /** Read after the last chunk. Default: the number of chunks. */
  readonly rowCount?: number | undefined
}

export interface TransactionEvent<State = unknown> {
  readonly action: 'begin' | 'commit' | 'rollback' | 'savepoint' | 'release' | 'rollbackTo'
  /** The client's statement. Absent when the action is implicit, or a COMMIT has become a rollback. */
  readonly sql?: string | undefined
  readonly savepoint?: string | undefined
  /** AND CHAIN: another transaction starts at once, with no `begin` of its own. */
  readonly chain?: boolean | undefined
  readonly session: Session<State>
}
