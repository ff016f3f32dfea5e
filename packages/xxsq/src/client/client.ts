import type { ConnectionOptions } from 'node:tls'
import manifest from '../../package.json' with { type: 'json' }
import {
  type Column,
  EXTENSIONS,
  type Extension,
  type Parameter,
  type Query,
  type QueryOutcome,
  Status,
} from '../codec/messages.js'
import { toPlain, toTyped, type Value, type ValueInput } from '../codec/values.js'
import { badValue, checkText } from '../codec/writer.js'
import { hasCode, XxsqError } from '../errors.js'
import { DEFAULT_HOST, DEFAULT_PORT, deadline, durationOption, integerOption } from '../settings.js'
import { Pipeline } from './pipeline.js'
import { openSocket } from './socket.js'

/** A time limit of 0 means none. */
export interface ClientOptions {
  /** Default: 127.0.0.1. */
  readonly host?: string | undefined
  /** Default: 9527. */
  readonly port?: number | undefined
  readonly user?: string | undefined
  readonly password?: string | undefined
  readonly database?: string | undefined
  /** `true`, or Node's TLS options such as `ca`. The certificate is checked against `host`. */
  readonly tls?: boolean | ConnectionOptions | undefined
  /** The extensions to ask for. Default: all. */
  readonly extensions?: readonly Extension[] | undefined
  /** Covers TCP, TLS, the handshake and the login. Default: 10,000. */
  readonly connectTimeoutMs?: number | undefined
  /** How long the oldest open request may wait. The protocol has no cancel, so this closes. Default: 0. */
  readonly replyTimeoutMs?: number | undefined
  /** Pings after this long idle, since servers close silent connections. Default: 10,000. */
  readonly keepAliveMs?: number | undefined
  onBroadcast?(topic: string, text: string): void
}

export interface QueryResult {
  readonly columns: readonly Column[]
  /** Absent unless `rql.rows` was agreed. */
  readonly rows?: Value[][]
  readonly rowCount: number
  readonly affected: number
  readonly lastInsertId: bigint
  readonly executeTimeMs: number
  readonly message: string
}

export interface Statement {
  readonly sql: string
  readonly params?: readonly ValueInput[] | undefined
}

export interface BatchResult {
  /** One for each statement that succeeded. */
  readonly results: QueryResult[]
  /** Why the statement at `results.length` failed. The ones after it did not run. */
  readonly error?: XxsqError
}

/** One logged-in connection. Calls are sent at once, without waiting for earlier ones, and run in order. */
export interface Client {
  readonly serverVersion: string
  /** Those that the server agreed. */
  readonly extensions: readonly Extension[]
  readonly sessionId: string
  readonly permissions: number
  /** True once it takes no more requests. */
  readonly closed: boolean
  query(sql: string, params?: readonly ValueInput[]): Promise<QueryResult>
  /** Runs statements in order and stops at the first that fails. It is not a transaction. */
  batch(statements: readonly (string | Statement)[]): Promise<BatchResult>
  ping(): Promise<void>
  /** Waits for open requests, or until `timeoutMs` cuts them off. Safe to call twice. */
  close(options?: { readonly timeoutMs?: number }): Promise<void>
}

type Greeting = Pick<Client, 'serverVersion' | 'extensions' | 'sessionId' | 'permissions'>

/** Connects to an XxSql server and logs in. */
export async function connect(options: ClientOptions = {}): Promise<Client> {
  const host = options.host ?? DEFAULT_HOST
  const port = integerOption('port', options.port ?? DEFAULT_PORT, 1, 65_535)
  const connectTimeoutMs = durationOption('connectTimeoutMs', options.connectTimeoutMs ?? 10_000)
  const replyTimeoutMs = durationOption('replyTimeoutMs', options.replyTimeoutMs ?? 0)
  const keepAliveMs = durationOption('keepAliveMs', options.keepAliveMs ?? 10_000)
  const { onBroadcast = () => {} } = options

  const { socket, reset } = openSocket(host, port, options.tls ?? false)
  const pipeline = new Pipeline(socket, { replyTimeoutMs, keepAliveMs, onBroadcast, reset })
  const timer = deadline(connectTimeoutMs, () =>
    pipeline.fail(new XxsqError('TIMEOUT', `No login at ${host}:${port} within ${connectTimeoutMs} ms.`)),
  )
  try {
    return clientOn(pipeline, await logIn(pipeline, options))
  } catch (error) {
    pipeline.finish()
    if (!hasCode(error, 'CONNECTION_CLOSED')) throw error
    const hint = error.cause ? '' : ' It may be full, or may differ from this client on whether to use TLS.'
    throw new XxsqError('CONNECT_FAILED', `Cannot connect to ${host}:${port}. ${error.message}${hint}`, {
      cause: error.cause,
    })
  } finally {
    clearTimeout(timer)
  }
}

async function logIn(pipeline: Pipeline, options: ClientOptions): Promise<Greeting> {
  const { user = '', password = '', database = '', extensions: wanted = EXTENSIONS } = options
  // The password waits for this answer, so it goes only to a peer that speaks the protocol.
  const { supported, serverVersion, ...handshake } = await pipeline.send('HandshakeRequest', {
    version: 2,
    clientVersion: manifest.version,
    clientInfo: manifest.name,
    extensions: wanted,
  })
  if (!supported) throw new XxsqError('HANDSHAKE_REFUSED', 'The server refused the handshake.')
  const extensions = wanted.filter(name => handshake.extensions.includes(name))
  pipeline.extensions = extensions

  const { status, message, sessionId, permissions } = await pipeline.send('AuthRequest', {
    user,
    password,
    database,
  })
  if (status === Status.ok) return { serverVersion, extensions, sessionId, permissions }
  throw new XxsqError(
    status === Status.authenticationFailed ? 'AUTHENTICATION_FAILED' : 'LOGIN_FAILED',
    message,
  )
}

function clientOn(pipeline: Pipeline, greeting: Greeting): Client {
  const typed = greeting.extensions.includes('rql.params')
  const toQuery = ({ sql, params = [] }: Statement): Query => {
    if (!Array.isArray(params)) throw badValue('params', 'must be an array')
    return { sql, flags: 0, params: Array.from(params, (value, at) => toParameter(value, at, typed)) }
  }
  return {
    ...greeting,
    get closed() {
      return pipeline.closed
    },
    async query(sql, params) {
      const outcome = await pipeline.send('QueryRequest', toQuery({ sql, params }))
      if (outcome.status !== Status.ok) throw new XxsqError('QUERY_FAILED', outcome.message)
      return toResult(outcome)
    },
    async batch(statements) {
      const queries = statements.map(each => toQuery(typeof each === 'string' ? { sql: each } : each))
      const { outcomes } = await pipeline.send('BatchRequest', { queries })
      const results = outcomes.filter(outcome => outcome.status === Status.ok).map(toResult)
      const failed = outcomes.find(outcome => outcome.status !== Status.ok)
      return failed ? { results, error: new XxsqError('QUERY_FAILED', failed.message) } : { results }
    },
    async ping() {
      await pipeline.send('Ping', {})
    },
    async close({ timeoutMs = 0 } = {}) {
      const timer = deadline(durationOption('timeoutMs', timeoutMs), () =>
        pipeline.fail(
          new XxsqError('CONNECTION_CLOSED', 'The client was closed before the server answered.'),
        ),
      )
      pipeline.finish()
      await pipeline.ended
      clearTimeout(timer)
    },
  }
}

/** Without `rql.params` only text and bytes can be sent. The encoder refuses the rest. */
function toParameter(value: ValueInput, index: number, typed: boolean): Parameter {
  const field = `params[${index}]`
  const parameter = toTyped(value, field)
  if (typed) return parameter
  if (parameter.type === 'bytes') return { type: 'opaque', value: parameter.value }
  if (parameter.type !== 'text') return parameter
  checkText(field, parameter.value)
  return { type: 'opaque', value: Buffer.from(parameter.value) }
}

function toResult(outcome: QueryOutcome): QueryResult {
  const { columns, rows, rowCount, affected, lastInsertId, executeTimeMs, message } = outcome
  const result = { columns, rowCount, affected, lastInsertId, executeTimeMs, message }
  return rows ? { ...result, rows: rows.map(row => row.map(toPlain)) } : result
}
