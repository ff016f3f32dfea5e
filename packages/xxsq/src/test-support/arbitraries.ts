import fc from 'fast-check'
import { EXTENSIONS } from '../codec/messages.js'
import type { Message, TypedValue } from '../index.js'

const uint = (bits: number) => fc.integer({ min: 0, max: 2 ** bits - 1 })
const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 12 }),
  fc.constantFrom('\ufeffa', '\0', '\ufffd'),
)
const bytes = fc.uint8Array({ maxLength: 12 })
const few = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 3 })
const record = <T extends object>(model: { [K in keyof T]: fc.Arbitrary<T[K]> }) =>
  fc.record(model, { noNullPrototype: true }) as fc.Arbitrary<T>
const typed = <const Type, T>(type: Type, value: fc.Arbitrary<T>) =>
  record({ type: fc.constant(type), value })

export const typedValue = fc.letrec<{ value: TypedValue }>(tie => ({
  value: fc.oneof(
    { maxDepth: 3 },
    typed('null', fc.constant(null)),
    typed('int64', fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })),
    typed('float64', fc.double()),
    typed('text', text),
    typed('bool', fc.boolean()),
    typed('bytes', bytes),
    typed('int32', fc.integer()),
    typed('array', few(tie('value'))),
  ),
})).value

function messageUnder(extensions: string[]): fc.Arbitrary<Message> {
  const query = record({
    sql: text,
    flags: uint(8),
    params: extensions.includes('rql.params') ? few(typedValue) : few(typed('opaque', bytes)),
  } as { sql: typeof text; flags: fc.Arbitrary<number>; params: fc.Arbitrary<unknown[]> })
  const outcome = record({
    status: uint(8),
    message: text,
    columns: few(record({ name: text, type: text, nullable: fc.boolean() })),
    rowCount: uint(32),
    affected: uint(32),
    lastInsertId: fc.bigInt({ min: 0n, max: 2n ** 64n - 1n }),
    executeTimeMs: uint(32),
  }).chain(base => {
    if (!extensions.includes('rql.rows')) return fc.constant(base)
    const width = base.columns.length
    const rows = few(fc.array(typedValue, { minLength: width, maxLength: width }))
    return rows.map(each => ({ ...base, rows: each, rowCount: each.length }))
  })
  const payloads = {
    HandshakeRequest: record({
      version: uint(16),
      clientVersion: text,
      clientInfo: text,
      extensions: few(text),
    }),
    HandshakeResponse: record({
      version: uint(16),
      serverVersion: text,
      supported: fc.boolean(),
      downgrade: fc.boolean(),
      challenge: bytes,
      extensions: few(text),
    }),
    AuthRequest: record({ user: text, password: text, database: text }),
    AuthResponse: record({ status: uint(8), message: text, sessionId: text, permissions: uint(32) }),
    QueryRequest: query,
    QueryResponse: outcome,
    Ping: record({}),
    Pong: record({}),
    Error: record({ code: uint(32), message: text, detail: text }),
    Close: record({}),
    ...(extensions.includes('rql.batch') && {
      BatchRequest: record({ queries: few(query) }),
      BatchResponse: record({ outcomes: few(outcome) }),
    }),
    ...(extensions.includes('rql.broadcast') && { Broadcast: record({ topic: text, text }) }),
  }
  return fc.oneof(
    ...Object.entries<fc.Arbitrary<object>>(payloads).map(([type, payload]) =>
      fc.tuple(uint(32), payload).map(([seq, fields]) => ({ type, seq, ...fields }) as Message),
    ),
  )
}

/** Some agreed extensions, and messages that are valid under them. */
export const conversation = fc
  .subarray<string>([...EXTENSIONS])
  .chain(extensions =>
    fc
      .array(messageUnder(extensions), { minLength: 1, maxLength: 5 })
      .map(messages => ({ extensions, messages })),
  )
