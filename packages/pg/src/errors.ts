import type { NoticeFields } from '@rql/pg-wire'

const POSTGRES_ERROR = Symbol.for('@rql/pg.PostgresError')
const DRIVER_ERROR = Symbol.for('@rql/pg.DriverError')

/** An error that the server reported, with every field that it sent. */
export class PostgresError extends Error {
  override readonly name = 'PostgresError'
  /** The SQLSTATE, such as `23505`. */
  readonly code: string
  /** `ERROR`, `FATAL` or `PANIC`, in English whatever the server's language. */
  readonly severity: string
  /** The severity in the server's language, when that differs. */
  declare readonly localizedSeverity?: string
  declare readonly detail?: string
  declare readonly hint?: string
  /** Where in the SQL the error lies, in characters from 1. */
  declare readonly position?: number
  declare readonly internalPosition?: number
  declare readonly internalQuery?: string
  declare readonly where?: string
  declare readonly schema?: string
  declare readonly table?: string
  declare readonly column?: string
  declare readonly dataType?: string
  declare readonly constraint?: string
  declare readonly file?: string
  declare readonly line?: number
  declare readonly routine?: string
  /** Fields that this driver has no name for, by their letter. */
  declare readonly unrecognized?: Readonly<Record<string, string>>
  /** The text of the statement that failed. Its parameters are never kept. */
  declare readonly sql?: string

  constructor(fields: NoticeFields) {
    const { message, code, severity, severityNonLocalized, position, internalPosition, line, ...rest } =
      fields
    super(message ?? 'The server reported an error without a message.')
    this.code = code ?? 'XX000'
    this.severity = severityNonLocalized ?? severity ?? 'ERROR'
    if (severity !== undefined && severity !== this.severity) this.localizedSeverity = severity
    if (position !== undefined) this.position = Number(position)
    if (internalPosition !== undefined) this.internalPosition = Number(internalPosition)
    if (line !== undefined) this.line = Number(line)
    Object.assign(this, rest)
  }

  get [POSTGRES_ERROR](): true {
    return true
  }

  /** Holds across the ESM and CJS copies of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Object && POSTGRES_ERROR in value
  }
}

export type DriverErrorCode =
  /** A connection string, option or `PG*` variable cannot be used. */
  | 'INVALID_CONFIG'
  /** No host could be reached, or none was of the kind that `targetSessionAttrs` asks for. */
  | 'CONNECT_FAILED'
  | 'CONNECT_TIMEOUT'
  /** The server has no TLS, the handshake failed, or its certificate was refused. */
  | 'TLS_FAILED'
  /** The driver ended the login. When the server refuses one, that is a `PostgresError`. */
  | 'AUTHENTICATION_FAILED'
  /** The server sent something that the protocol does not allow. */
  | 'PROTOCOL_VIOLATION'
  | 'CONNECTION_LOST'
  /** The caller's signal fired. Its reason is the `cause`. */
  | 'ABORTED'
  /** `timeoutMs` or `queryTimeoutMs` passed. */
  | 'TIMEOUT'
  /** No connection came free within `acquireTimeoutMs`. Nothing was sent. */
  | 'ACQUIRE_TIMEOUT'
  /** `maxQueue` calls are already waiting. Nothing was sent. */
  | 'QUEUE_FULL'
  /** The pool or connection was closed, or the reserved connection released. */
  | 'CLOSED'
  /** The statement or its options cannot be run this way. Nothing was sent. */
  | 'INVALID_QUERY'
  | 'RESULT_TOO_LARGE'
  /** The transaction's handle was used after its end. */
  | 'TRANSACTION_ENDED'
  /** A commit was asked for after one of the transaction's statements had failed or was cut short. */
  | 'TRANSACTION_ROLLED_BACK'

/** A failure that did not come from the server as an error message. */
export class DriverError extends Error {
  override readonly name = 'DriverError'
  readonly code: DriverErrorCode
  /** The text of the statement that was cut short, if any. */
  declare readonly sql?: string

  constructor(code: DriverErrorCode, message: string, options?: ErrorOptions) {
    super(message, options)
    this.code = code
  }

  get [DRIVER_ERROR](): true {
    return true
  }

  /** Holds across the ESM and CJS copies of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Object && DRIVER_ERROR in value
  }
}
