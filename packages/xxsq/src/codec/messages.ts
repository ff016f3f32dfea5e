import type { TypedValue } from './values.js'

/** Every extension that this package speaks. docs/xxsq.md defines them. */
export const EXTENSIONS = ['rql.rows', 'rql.params', 'rql.batch', 'rql.broadcast'] as const

export type Extension = (typeof EXTENSIONS)[number]

export const Status = { ok: 0, error: 1, authenticationFailed: 2 } as const

/** Typed with `rql.params`. Without it, a parameter is the original's bytes, with no type or null marker. */
export type Parameter = TypedValue | { readonly type: 'opaque'; readonly value: Uint8Array }

export interface Column {
  readonly name: string
  readonly type: string
  readonly nullable: boolean
}

/** The payload of a QueryRequest. */
export interface Query {
  readonly sql: string
  /** Bit 0 is the original's "batch mode", which means nothing. */
  readonly flags: number
  readonly params: readonly Parameter[]
}

/** The payload of a QueryResponse. */
export interface QueryOutcome {
  readonly status: number
  readonly message: string
  readonly columns: readonly Column[]
  readonly rowCount: number
  readonly affected: number
  readonly lastInsertId: bigint
  readonly executeTimeMs: number
  /** On the wire only with `rql.rows`. */
  readonly rows?: readonly (readonly TypedValue[])[]
}

interface Payloads {
  HandshakeRequest: {
    version: number
    clientVersion: string
    clientInfo: string
    extensions: readonly string[]
  }
  HandshakeResponse: {
    version: number
    serverVersion: string
    supported: boolean
    downgrade: boolean
    challenge: Uint8Array
    extensions: readonly string[]
  }
  AuthRequest: { user: string; password: string; database: string }
  AuthResponse: { status: number; message: string; sessionId: string; permissions: number }
  QueryRequest: Query
  QueryResponse: QueryOutcome
  Ping: unknown
  Pong: unknown
  Error: { code: number; message: string; detail: string }
  Close: unknown
  BatchRequest: { queries: readonly Query[] }
  BatchResponse: { outcomes: readonly QueryOutcome[] }
  Broadcast: { topic: string; text: string }
}

export type MessageType = keyof Payloads

/** Any message, or with a type argument, the message of that type. */
export type Message<Type extends MessageType = MessageType> = {
  [Each in Type]: { readonly type: Each; readonly seq: number } & Readonly<Payloads[Each]>
}[Type]

export const TYPE_CODES: Readonly<Record<MessageType, number>> = {
  HandshakeRequest: 0x01,
  HandshakeResponse: 0x02,
  AuthRequest: 0x03,
  AuthResponse: 0x04,
  QueryRequest: 0x05,
  QueryResponse: 0x06,
  Ping: 0x07,
  Pong: 0x08,
  Error: 0x09,
  Close: 0x0a,
  BatchRequest: 0x0b,
  BatchResponse: 0x0c,
  Broadcast: 0x80,
}

const TYPES = new Map(Object.entries(TYPE_CODES).map(([type, code]) => [code, type as MessageType]))

const DEFINED_BY: Partial<Record<MessageType, Extension>> = {
  BatchRequest: 'rql.batch',
  BatchResponse: 'rql.batch',
  Broadcast: 'rql.broadcast',
}

/** The extension that a type needs and that was not agreed. */
export function missingExtension(type: MessageType, agreed: readonly string[]): Extension | undefined {
  const needed = DEFINED_BY[type]
  return needed && !agreed.includes(needed) ? needed : undefined
}

/** A type that belongs to an extension is unknown until that is agreed. */
export function messageTypeOf(code: number, agreed: readonly string[]): MessageType | undefined {
  const type = TYPES.get(code)
  return type && !missingExtension(type, agreed) ? type : undefined
}
