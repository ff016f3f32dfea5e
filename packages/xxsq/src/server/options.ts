import type { SecureContextOptions } from 'node:tls'
import { frameLimitOption, MAX_FRAME_BYTES } from '../codec/frames.js'
import type { Extension, Message, Query } from '../codec/messages.js'
import type { ValueInput } from '../codec/values.js'
import { durationOption, integerOption } from '../settings.js'

type MaybePromise<T> = T | Promise<T>

export type ConnectionState = 'handshake' | 'auth' | 'ready' | 'query' | 'closing' | 'closed'

/** What a login established. */
export interface Session<Context> {
  readonly id: string
  readonly user: string
  /** Empty when the client named none. */
  readonly database: string
  readonly context: Context
}

/** One client, as the server sees it. */
export interface ServerConnection<Context = unknown> {
  readonly remoteAddress: string
  readonly state: ConnectionState
  /** Empty before the handshake. */
  readonly extensions: readonly Extension[]
  /** Undefined until a login succeeds. */
  readonly session: Session<Context> | undefined
  /** Answers the request in progress, if any, and then closes. */
  close(): void
}

export interface Call<Context = unknown> {
  readonly connection: ServerConnection<Context>
  /** Fires when the connection is lost or cut off, or the request runs out of time. */
  readonly signal: AbortSignal
}

export interface HandshakeAnswer {
  /** Default: `0.0.1`, as the original. */
  readonly serverVersion?: string
  /** The extensions on offer, of which the client gets those it asked for. Default: all. */
  readonly extensions?: readonly Extension[]
}

export interface Credentials {
  readonly user: string
  readonly password: string
  readonly database: string
}

export interface Login<Context> {
  /** Yours: it is handed to `onQuery`, and is on the connection's session in `onDisconnect`. */
  readonly context: Context
  /** The bits reported to the client. The server enforces none. Default: 0x0780, the original's `user`. */
  readonly permissions?: number
}

export interface QueryAnswer {
  readonly columns?: readonly { readonly name: string; readonly type: string; readonly nullable?: boolean }[]
  /** A client without `rql.rows` is told only how many there are. */
  readonly rows?: readonly (readonly ValueInput[])[]
  readonly affected?: number
  readonly lastInsertId?: bigint
  /** A note on what was done, for clients with `rql.rows`. */
  readonly message?: string
}

/** The handlers of one connection never overlap: each is awaited before the next is called. */
export interface Handlers<Context> {
  /** Throwing closes the connection. */
  onConnect?(connection: ServerConnection): MaybePromise<unknown>
  /** `false` refuses the client. */
  onHandshake?(
    request: Message<'HandshakeRequest'>,
    call: Call,
  ): MaybePromise<HandshakeAnswer | false | undefined>
  /** Returns a login to accept the credentials, or nothing to refuse. `false` switches authentication off. */
  readonly onLogin:
    | false
    | ((credentials: Credentials, call: Call) => MaybePromise<Login<Context> | undefined>)
  /** To tell the client why a query failed, throw an `XxsqError` with the code QUERY_FAILED. */
  onQuery(query: Query, call: Call<Context> & { readonly context: Context }): MaybePromise<QueryAnswer>
  /** Called once for every `onConnect`, after the last handler has finished. */
  onDisconnect?(connection: ServerConnection<Context>): MaybePromise<unknown>
  /** Gets what a handler threw and the client was not told. Default: `console.error`. */
  onError?(error: unknown): void
}

/** A time limit of 0 means none. */
export interface Limits {
  /** One too many is closed at once, with no frame. Default: 200. */
  readonly maxConnections: number
  /** The largest frame accepted. Default, and the most allowed: 10 MiB. */
  readonly maxFrameBytes: number
  /** From connecting until a login succeeds. Default: 60,000. */
  readonly loginTimeoutMs: number
  /** How long to wait for the next whole frame. Default: 30,000. */
  readonly readTimeoutMs: number
  /** How long a frame may wait for the client to take it. Default: 30,000. */
  readonly writeTimeoutMs: number
  /** When to fire the signal of a query or batch. Default: 0. */
  readonly queryTimeoutMs: number
}

export type ListenOptions = { readonly [Name in keyof Limits]?: number | undefined } & {
  /** Default: 127.0.0.1. */
  readonly host?: string | undefined
  /** Default: 9527. With 0, the system picks one. */
  readonly port?: number | undefined
  /** With this, every connection is TLS from its first byte. */
  readonly tls?: SecureContextOptions | undefined
}

export type ServerOptions<Context = undefined> = Handlers<Context> & ListenOptions

export function limitsOf(options: ListenOptions): Limits {
  return {
    maxConnections: integerOption('maxConnections', options.maxConnections ?? 200, 1, 1_000_000),
    maxFrameBytes: frameLimitOption(options.maxFrameBytes ?? MAX_FRAME_BYTES),
    loginTimeoutMs: durationOption('loginTimeoutMs', options.loginTimeoutMs ?? 60_000),
    readTimeoutMs: durationOption('readTimeoutMs', options.readTimeoutMs ?? 30_000),
    writeTimeoutMs: durationOption('writeTimeoutMs', options.writeTimeoutMs ?? 30_000),
    queryTimeoutMs: durationOption('queryTimeoutMs', options.queryTimeoutMs ?? 0),
  }
}
