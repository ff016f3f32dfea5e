import { XxsqError } from '../errors.js'
import type { Frame } from './frames.js'
import {
  type Message,
  type MessageType,
  messageTypeOf,
  type Parameter,
  type Query,
  type QueryOutcome,
} from './messages.js'
import { badPayload, Reader } from './reader.js'
import { readValue, type TypedValue } from './values.js'

/** The two types for which the original asks for more bytes than their required fields take. */
const MINIMUM_PAYLOAD: Partial<Record<MessageType, number>> = { HandshakeResponse: 8, Error: 8 }

/** Reads a frame's payload under the agreed `extensions`. Bytes after the last field are ignored. */
export function decodeMessage(frame: Frame, extensions: readonly string[] = []): Message {
  const { typeCode, seq, payload } = frame
  const type = messageTypeOf(typeCode, extensions)
  if (!type) throw new XxsqError('UNKNOWN_TYPE', `unknown message type: ${typeCode}`)
  const minimum = MINIMUM_PAYLOAD[type] ?? 0
  if (payload.length < minimum) throw badPayload(`The payload of ${type} takes at least ${minimum} bytes.`)

  const reader = new Reader(payload)
  switch (type) {
    case 'HandshakeRequest':
      return {
        type,
        seq,
        version: reader.uint(16, 'version'),
        clientVersion: reader.text(16, 'clientVersion'),
        clientInfo: reader.text(16, 'clientInfo'),
        extensions: readExtensions(reader),
      }
    case 'HandshakeResponse':
      return {
        type,
        seq,
        version: reader.uint(16, 'version'),
        serverVersion: reader.text(16, 'serverVersion'),
        supported: reader.bool('supported'),
        downgrade: reader.bool('downgrade'),
        challenge: reader.bytes(8, 'challenge'),
        extensions: readExtensions(reader),
      }
    case 'AuthRequest':
      return {
        type,
        seq,
        user: reader.text(8, 'user'),
        password: reader.text(8, 'password'),
        database: readOptionalText(reader, 'database'),
      }
    case 'AuthResponse':
      return {
        type,
        seq,
        status: reader.uint(8, 'status'),
        message: reader.text(16, 'message'),
        sessionId: reader.text(16, 'sessionId'),
        permissions: reader.uint(32, 'permissions'),
      }
    case 'QueryRequest':
      return { type, seq, ...readQuery(reader, extensions) }
    case 'QueryResponse':
      return { type, seq, ...readOutcome(reader, extensions) }
    case 'Error':
      return {
        type,
        seq,
        code: reader.uint(32, 'code'),
        message: reader.text(16, 'message'),
        detail: readOptionalText(reader, 'detail'),
      }
    case 'BatchRequest': {
      const queries = reader.list(16, 'queries', () => readQuery(reader.nested('a query'), extensions))
      return { type, seq, queries }
    }
    case 'BatchResponse': {
      const outcomes = reader.list(16, 'outcomes', () => readOutcome(reader.nested('an outcome'), extensions))
      return { type, seq, outcomes }
    }
    case 'Broadcast':
      return { type, seq, topic: reader.text(16, 'topic'), text: reader.text(32, 'text') }
    case 'Ping':
    case 'Pong':
    case 'Close':
      return { type, seq }
  }
}

function readOptionalText(reader: Reader, field: string): string {
  return reader.remaining === 0 ? '' : reader.text(16, field)
}

function readExtensions(reader: Reader): string[] {
  return reader.remaining === 0 ? [] : reader.list(16, 'extensions', () => reader.text(16, 'an extension'))
}

function readQuery(reader: Reader, extensions: readonly string[]): Query {
  const typed = extensions.includes('rql.params')
  const readParameter = (): Parameter =>
    typed ? readValue(reader, 'a parameter') : { type: 'opaque', value: reader.bytes(16, 'a parameter') }
  return {
    sql: reader.text(32, 'sql'),
    flags: reader.uint(8, 'flags'),
    params: reader.list(16, 'params', readParameter),
  }
}

function readOutcome(reader: Reader, extensions: readonly string[]): QueryOutcome {
  const outcome: QueryOutcome = {
    status: reader.uint(8, 'status'),
    message: reader.text(16, 'message'),
    columns: reader.list(16, 'columns', () => ({
      name: reader.text(16, "a column's name"),
      type: reader.text(16, "a column's type"),
      nullable: reader.bool('nullable'),
    })),
    rowCount: reader.uint(32, 'rowCount'),
    affected: reader.uint(32, 'affected'),
    lastInsertId: reader.uint64('lastInsertId'),
    executeTimeMs: reader.uint(32, 'executeTimeMs'),
  }
  if (!extensions.includes('rql.rows')) return outcome
  return { ...outcome, rows: reader.repeat(outcome.rowCount, () => readRow(reader, outcome.columns.length)) }
}

function readRow(reader: Reader, width: number): TypedValue[] {
  const row = reader.list(16, 'a row', () => readValue(reader, 'a cell'))
  if (row.length !== width) throw badPayload(`A row has ${row.length} values for ${width} columns.`)
  return row
}
