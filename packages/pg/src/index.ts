export { type JsonValue, json, ValueError } from '@rql/pg-wire/values'
export type {
  BeginOptions,
  CancelToken,
  Connection,
  Database,
  IsolationLevel,
  OpenTransaction,
  PipelinedTransactionOptions,
  Pool,
  PoolStats,
  Queryable,
  ReservedConnection,
  Session,
  Transaction,
  TransactionOptions,
  TransactionStatus,
} from './api/handles.js'
export type {
  AbortSignalLike,
  CancelOptions,
  Field,
  Format,
  QueryOptions,
  QueryResult,
  RawResult,
  ResultOptions,
  Row,
  RowMode,
  Statement,
  StatementDescription,
} from './api/query.js'
export type {
  CopyInStream,
  CopyOutStream,
  ListenOptions,
  Notification,
  NotificationGap,
  RowStream,
  StreamOptions,
  Subscription,
} from './api/streams.js'
export type { ConnectOptions, PasswordRequest, SslMode, SslOptions } from './connect/options.js'
export { connect } from './connection.js'
export type { DriverErrorCode } from './errors.js'
export { DriverError, PostgresError } from './errors.js'
export type { PoolOptions } from './pool/options.js'
export { createPool } from './pool/pool.js'
export type { ConnectionOptions, Notice } from './settings.js'
export type { Sql } from './sql.js'
export { quoteIdentifier, sql } from './sql.js'
export type { CustomCodec, ValueOptions } from './values/index.js'
