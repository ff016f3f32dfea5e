export { TypeOid } from '@rql/pg-wire'
export { type ReportFields, SqlError } from './errors.js'
export type {
  Column,
  CopyIn,
  CopyOut,
  Description,
  Handlers,
  Login,
  LoginRequest,
  Query,
  Result,
  Row,
  Session,
  Statement,
  TransactionEvent,
} from './handlers.js'
export type { Limits } from './limits.js'
export type { Address, ListenOptions } from './net/listen.js'
export { createServer, type Server, type ServerOptions } from './server.js'
