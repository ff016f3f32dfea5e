import { ErrorFieldCode } from './constants.js'
import { ProtocolError } from './errors.js'
import type { NoticeFields } from './messages.js'
import type { Reader } from './reader.js'
import type { Writer } from './writer.js'

type FieldName = keyof typeof ErrorFieldCode

const NAMES = new Map(
  Object.entries(ErrorFieldCode).map(([name, code]) => [code as string, name as FieldName]),
)

// A report is worth more a little damaged than lost, so its text is never refused for its encoding.
// PostgreSQL does send errors in other encodings, until the client's has been set.

export function readNoticeFields(reader: Reader): NoticeFields {
  const fields: { [Name in FieldName]?: string } & { unrecognized?: Record<string, string> } = {}
  while (reader.remaining > 0) {
    const byte = reader.byte()
    if (byte === 0) return fields
    const code = String.fromCharCode(byte)
    const name = NAMES.get(code)
    if (name) fields[name] = reader.cstring(true)
    else {
      fields.unrecognized ??= {}
      fields.unrecognized[code] = reader.cstring(true)
    }
  }
  throw new ProtocolError('MISSING_TERMINATOR', 'The fields of an error or notice do not end with a NUL.')
}

export function writeNoticeFields(writer: Writer, fields: NoticeFields): void {
  for (const [code, name] of NAMES) writeField(writer, code, fields[name])
  for (const [code, text] of Object.entries(fields.unrecognized ?? {})) {
    if (code.length !== 1 || code === '\0' || NAMES.has(code)) {
      throw new ProtocolError('BAD_VALUE', `${JSON.stringify(code)} is not a free field code.`)
    }
    writeField(writer, code, text)
  }
  writer.byte(0)
}

function writeField(writer: Writer, code: string, text: string | undefined): void {
  if (text === undefined) return
  writer.byte(code.charCodeAt(0)).cstring(String(text).replace(/\p{Surrogate}/gu, '\ufffd'))
}
