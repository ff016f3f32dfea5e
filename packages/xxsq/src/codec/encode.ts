import { XxsqError } from '../errors.js'
import { MAGIC } from './frames.js'
import { type Message, missingExtension, type Query, type QueryOutcome, TYPE_CODES } from './messages.js'
import { writeValue } from './values.js'
import { badValue, Writer } from './writer.js'

/** The magic and the length itself, which the frame's length counts. */
const BYTES_THROUGH_LENGTH = 8

/** One whole frame. `extensions` are those agreed in the handshake; with none, the bytes are the original's. */
export function encodeMessage(message: Message, extensions: readonly string[] = []): Uint8Array {
  const missing = missingExtension(message.type, extensions)
  if (missing) throw notAgreed(message.type, missing)
  const writer = new Writer()
  writer.uint(32, 'magic', MAGIC)
  writer.nested(() => {
    if (!Object.hasOwn(TYPE_CODES, message.type)) throw badValue('type', 'is not a message type')
    writer.uint(8, 'type', TYPE_CODES[message.type])
    writer.uint(32, 'seq', message.seq)
    writePayload(writer, message, extensions)
  }, BYTES_THROUGH_LENGTH)
  return writer.finish()
}

/** The bytes that an outcome takes in a BatchResponse. Throws as `encodeMessage` does. */
export function outcomeSize(outcome: QueryOutcome, extensions: readonly string[]): number {
  const writer = new Writer()
  writer.nested(() => writeOutcome(writer, outcome, extensions))
  return writer.length
}

function writePayload(writer: Writer, message: Message, extensions: readonly string[]): void {
  switch (message.type) {
    case 'HandshakeRequest':
      writer.uint(16, 'version', message.version)
      writer.text(16, 'clientVersion', message.clientVersion)
      writer.text(16, 'clientInfo', message.clientInfo)
      writeExtensions(writer, message.extensions)
      break
    case 'HandshakeResponse':
      writer.uint(16, 'version', message.version)
      writer.text(16, 'serverVersion', message.serverVersion)
      writer.bool('supported', message.supported)
      writer.bool('downgrade', message.downgrade)
      writer.bytes(8, 'challenge', message.challenge)
      writeExtensions(writer, message.extensions)
      break
    case 'AuthRequest':
      writer.text(8, 'user', message.user)
      writer.text(8, 'password', message.password)
      writer.text(16, 'database', message.database)
      break
    case 'AuthResponse':
      writer.uint(8, 'status', message.status)
      writer.text(16, 'message', message.message)
      writer.text(16, 'sessionId', message.sessionId)
      writer.uint(32, 'permissions', message.permissions)
      break
    case 'QueryRequest':
      writeQuery(writer, message, extensions)
      break
    case 'QueryResponse':
      writeOutcome(writer, message, extensions)
      break
    case 'Error':
      writer.uint(32, 'code', message.code)
      writer.text(16, 'message', message.message)
      writer.text(16, 'detail', message.detail)
      break
    case 'BatchRequest':
      writer.list(16, 'queries', message.queries, query =>
        writer.nested(() => writeQuery(writer, query, extensions)),
      )
      break
    case 'BatchResponse':
      writer.list(16, 'outcomes', message.outcomes, outcome =>
        writer.nested(() => writeOutcome(writer, outcome, extensions)),
      )
      break
    case 'Broadcast':
      writer.text(16, 'topic', message.topic)
      writer.text(32, 'text', message.text)
      break
    case 'Ping':
    case 'Pong':
    case 'Close':
  }
}

function writeExtensions(writer: Writer, names: readonly string[]): void {
  writer.list(16, 'extensions', names, name => writer.text(16, 'an extension', name))
}

function writeQuery(writer: Writer, query: Query, extensions: readonly string[]): void {
  const typed = extensions.includes('rql.params')
  writer.text(32, 'sql', query.sql)
  writer.uint(8, 'flags', query.flags)
  writer.list(16, 'params', query.params, (param, index) => {
    const field = `params[${index}]`
    if (param.type !== 'opaque') {
      if (!typed) throw notAgreed(`${field}, of type ${param.type},`, 'rql.params')
      writeValue(writer, field, param)
    } else if (typed) throw badValue(field, 'needs a type, because rql.params was agreed')
    else writer.bytes(16, field, param.value)
  })
  writer.uint(8, 'the spare byte', 0)
}

function writeOutcome(writer: Writer, outcome: QueryOutcome, extensions: readonly string[]): void {
  const { columns, rows = [] } = outcome
  writer.uint(8, 'status', outcome.status)
  writer.text(16, 'message', outcome.message)
  writer.list(16, 'columns', columns, column => {
    writer.text(16, "a column's name", column.name)
    writer.text(16, "a column's type", column.type)
    writer.bool('nullable', column.nullable)
  })
  writer.uint(32, 'rowCount', outcome.rowCount)
  writer.uint(32, 'affected', outcome.affected)
  writer.uint64('lastInsertId', outcome.lastInsertId)
  writer.uint(32, 'executeTimeMs', outcome.executeTimeMs)

  if (!extensions.includes('rql.rows')) {
    if (outcome.rows) throw notAgreed('rows', 'rql.rows')
    return
  }
  if (rows.length !== outcome.rowCount) throw badValue('rowCount', `must be ${rows.length}, as rows has`)
  for (const row of rows) {
    if (row.length !== columns.length) {
      throw badValue('a row', `has ${row.length} values for ${columns.length} columns`)
    }
    writer.list(16, 'a row', row, cell => writeValue(writer, 'a cell', cell))
  }
}

function notAgreed(subject: string, extension: string): XxsqError {
  return new XxsqError(
    'EXTENSION_REQUIRED',
    `${subject} needs ${extension}, which the handshake did not agree.`,
  )
}
