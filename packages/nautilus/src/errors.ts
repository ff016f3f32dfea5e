import { DriverError, PostgresError, ValueError } from '@rql/pg'

/** Every error of the protocol: its code, and the words that its message starts with. */
const ERRORS = {
  ParseError: [-32700, 'Parse error'],
  InvalidRequest: [-32600, 'Invalid Request'],
  MethodNotFound: [-32601, 'Method not found'],
  InvalidRpcParams: [-32602, 'Invalid params'],
  HandlerCrashed: [-32603, 'Internal error'],
  SchemaValidation: [1000, 'Schema validation error'],
  InvalidModel: [1001, 'Invalid model'],
  InvalidField: [1002, 'Invalid field'],
  TypeMismatch: [1003, 'Type mismatch'],
  QueryPlanning: [2000, 'Query planning error'],
  InvalidFilter: [2001, 'Invalid filter'],
  InvalidOrderBy: [2002, 'Invalid order by'],
  UnsupportedOperation: [2003, 'Unsupported operation'],
  DatabaseExecution: [3000, 'Database execution error'],
  ConnectionFailed: [3001, 'Connection failed'],
  ConstraintViolation: [3002, 'Constraint violation'],
  QueryTimeout: [3003, 'Query timeout'],
  RecordNotFound: [3004, 'Record not found'],
  UniqueViolation: [3005, 'Unique constraint violation'],
  ForeignKeyViolation: [3006, 'Foreign key constraint violation'],
  CheckViolation: [3007, 'Check constraint violation'],
  NotNullViolation: [3008, 'NOT NULL constraint violation'],
  Deadlock: [3009, 'Deadlock detected'],
  SerializationFailure: [3010, 'Serialization failure'],
  TransactionNotFound: [4001, 'Transaction not found'],
  TransactionTimeout: [4002, 'Transaction timed out'],
  TransactionClosed: [4003, 'Transaction already closed'],
  TransactionFailed: [4004, 'Transaction failed'],
  Internal: [9000, 'Internal engine error'],
  UnsupportedProtocolVersion: [9001, 'Unsupported protocol version'],
  InvalidMethod: [9002, 'Invalid method'],
  InvalidParams: [9003, 'Invalid request params'],
} as const

type ErrorName = keyof typeof ERRORS

/** The protocol's numeric error codes, by name. */
export const ErrorCode = Object.freeze(
  Object.fromEntries(Object.entries(ERRORS).map(([name, [code]]) => [name, code])),
) as { readonly [Name in ErrorName]: (typeof ERRORS)[Name][0] }

/** By SQLSTATE, or failing that by its class. */
const BY_SQLSTATE: Readonly<Record<string, ErrorName>> = {
  '08': 'ConnectionFailed',
  '23': 'ConstraintViolation',
  '23001': 'ForeignKeyViolation',
  '23502': 'NotNullViolation',
  '23503': 'ForeignKeyViolation',
  '23505': 'UniqueViolation',
  '23514': 'CheckViolation',
  '40001': 'SerializationFailure',
  '40P01': 'Deadlock',
  '55P03': 'QueryTimeout',
  '57014': 'QueryTimeout',
  // A Bind with the wrong number of parameters, over a sound connection.
  '08P01': 'DatabaseExecution',
}

/** Any other failure of the driver is the connection's. */
const BY_DRIVER_CODE: Partial<Record<DriverError['code'], ErrorName>> = {
  TIMEOUT: 'QueryTimeout',
  INVALID_QUERY: 'DatabaseExecution',
  PROTOCOL_VIOLATION: 'Internal',
  TRANSACTION_ROLLED_BACK: 'TransactionFailed',
}

export const MAX_RESULT_BYTES = 256 * 1024 * 1024
const MAX_QUOTED_LENGTH = 100

/** What a response's `error` holds. */
export class RpcError extends Error {
  readonly code: number
  readonly data: unknown

  constructor(code: number, message: string, data?: unknown) {
    super(message)
    this.code = code
    this.data = data
  }

  toJSON(): object {
    return { code: this.code, message: this.message, data: this.data }
  }
}

export function failure(name: ErrorName, detail: string, data?: unknown): RpcError {
  const [code, prefix] = ERRORS[name]
  return new RpcError(code, `${prefix}: ${detail}`, data)
}

export function resultTooLarge(): RpcError {
  return failure('DatabaseExecution', 'the result is over 256 MiB; ask for fewer rows, or use chunkSize')
}

export function toRpcError(error: unknown): RpcError {
  if (error instanceof RpcError) return error
  if (error instanceof PostgresError) {
    const known = BY_SQLSTATE[error.code] ?? BY_SQLSTATE[error.code.slice(0, 2)] ?? 'DatabaseExecution'
    return failure(error.severity === 'ERROR' ? known : 'ConnectionFailed', error.message)
  }
  if (error instanceof DriverError) {
    if (error.code === 'RESULT_TOO_LARGE') return resultTooLarge()
    if (error.code === 'TRANSACTION_ENDED') return failure('TransactionClosed', 'it takes no more requests')
    if (error.code === 'CLOSED') return failure('ConnectionFailed', 'the engine is stopping')
    return failure(BY_DRIVER_CODE[error.code] ?? 'ConnectionFailed', error.message)
  }
  return failure(error instanceof ValueError ? 'DatabaseExecution' : 'HandlerCrashed', messageOf(error))
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** A client's text, cut to a length that suits a message. */
export function shortened(text: string): string {
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}...` : text
}
