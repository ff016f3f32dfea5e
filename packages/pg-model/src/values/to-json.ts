import type { ColumnType, TypeKind } from '../model.js'
import { ByteBuffer } from './byte-buffer.js'
import { isZonedRange, utcRange, utcTimestamp } from './utc-timestamp.js'

/** Turns a value in the server's text format into JSON, from bytes to bytes. */
export type JsonWriter = (out: ByteBuffer, source: Buffer, start: number, end: number) => void

const code = (character: string): number => character.charCodeAt(0)
const QUOTE = code('"')
const BACKSLASH = code('\\')
const SPACE = code(' ')
const COMMA = code(',')
const ZERO = code('0')
const NINE = code('9')
const OPEN_BRACE = code('{')
const CLOSE_BRACE = code('}')
const TRUE = Buffer.from('true')
const FALSE = Buffer.from('false')
const NULL = Buffer.from('null')

const WRITERS: Readonly<Record<Exclude<TypeKind, 'array'>, JsonWriter>> = {
  boolean: writeBoolean,
  int2: writeVerbatim,
  int4: writeVerbatim,
  int8: writeString,
  float: writeFloat,
  numeric: writeString,
  text: writeString,
  uuid: writeString,
  date: writeDate,
  timestamp: writeTimestamp,
  timestamptz: writeTimestamptz,
  bytea: writeBytea,
  json: writeVerbatim,
  enum: writeString,
  other: writeString,
}

/** The writer for a type's values. `overrides` replace the usual form of a kind, in arrays too. */
export function jsonWriter(
  type: ColumnType,
  overrides: Partial<Record<TypeKind, JsonWriter>> = {},
): JsonWriter {
  if (type.kind === 'other' && isZonedRange(type)) return overrides.other ?? writeZonedRange
  if (type.kind !== 'array') return overrides[type.kind] ?? WRITERS[type.kind]
  const element = type.element as ColumnType
  return overrides.array ?? arrayWriter(jsonWriter(element, overrides), code(element.delimiter ?? ','))
}

function writeVerbatim(out: ByteBuffer, source: Buffer, start: number, end: number): void {
  out.copy(source, start, end)
}

function writeBoolean(out: ByteBuffer, source: Buffer, start: number): void {
  out.append(source[start] === code('t') ? TRUE : FALSE)
}

function writeString(out: ByteBuffer, source: Buffer, start: number, end: number): void {
  let bytes = out.reserve(end - start + 2)
  let length = out.length
  bytes[length++] = QUOTE
  for (let index = start; index < end; index++) {
    const byte = source[index] as number
    if (byte >= SPACE && byte !== QUOTE && byte !== BACKSLASH) {
      bytes[length++] = byte
      continue
    }
    out.length = length
    out.append(ESCAPES[byte] as Buffer)
    bytes = out.reserve(end - index)
    length = out.length
  }
  bytes[length++] = QUOTE
  out.length = length
}

const ESCAPES = Array.from({ length: BACKSLASH + 1 }, (_, byte) =>
  Buffer.from(JSON.stringify(String.fromCharCode(byte)).slice(1, -1)),
)

function isDigit(byte: number | undefined): boolean {
  return byte !== undefined && byte >= ZERO && byte <= NINE
}

function writeFloat(out: ByteBuffer, source: Buffer, start: number, end: number): void {
  if (isDigit(source[end - 1])) out.copy(source, start, end)
  else writeString(out, source, start, end)
}

function isInfinite(source: Buffer, end: number): boolean {
  return source[end - 1] === code('y')
}

function writeDate(out: ByteBuffer, source: Buffer, start: number, end: number): void {
  // Only the ISO style starts with the year. The driver asks for it, but a statement can change it.
  if (!isDigit(source[start + 2]) && !isInfinite(source, end)) {
    throw new Error(
      'A date arrived in a style other than ISO. Do not change DateStyle on pooled connections.',
    )
  }
  writeString(out, source, start, end)
}

function writeTimestamp(out: ByteBuffer, source: Buffer, start: number, end: number): void {
  let position = out.length
  writeDate(out, source, start, end)
  while (position < out.length && out.bytes[position] !== SPACE) position++
  if (position < out.length) out.bytes[position] = code('T')
}

function writeTimestamptz(out: ByteBuffer, source: Buffer, start: number, end: number): void {
  if (source[end - 3] === code('+') && source[end - 2] === ZERO && source[end - 1] === ZERO) {
    writeTimestamp(out, source, start, end - 2)
    out.bytes[out.length - 2] = code('Z')
  } else if (isInfinite(source, end)) {
    writeString(out, source, start, end)
  } else {
    out.write(`"${utcTimestamp(source.toString('latin1', start, end))}"`)
  }
}

function writeZonedRange(out: ByteBuffer, source: Buffer, start: number, end: number): void {
  out.write(JSON.stringify(utcRange(source.toString('latin1', start, end))))
}

function writeBytea(out: ByteBuffer, source: Buffer, start: number, end: number): void {
  const text = source.toString('latin1', start, end)
  const bytes = text.startsWith('\\x')
    ? Buffer.from(text.slice(2), 'hex')
    : Buffer.from(text.replace(/\\(\\|\d{3})/g, unescapeByte), 'latin1')
  out.write(`"${bytes.toString('base64')}"`)
}

function unescapeByte(_: string, escaped: string): string {
  return escaped === '\\' ? escaped : String.fromCharCode(Number.parseInt(escaped, 8))
}

function arrayWriter(writeElement: JsonWriter, delimiter: number): JsonWriter {
  return (out, source, start, end) => {
    const unquoted = new ByteBuffer(end - start)
    // Bounds that do not start at 1 come first, as in [0:1]={a,b}.
    let index = source.indexOf(OPEN_BRACE, start)
    while (index < end) {
      const first = index
      const byte = source[index++]
      if (byte === OPEN_BRACE) out.push(code('['))
      else if (byte === CLOSE_BRACE) out.push(code(']'))
      else if (byte === delimiter) out.push(COMMA)
      else if (byte === QUOTE) {
        unquoted.length = 0
        for (; index < end && source[index] !== QUOTE; index++) {
          if (source[index] === BACKSLASH) index++
          unquoted.push(source[index] as number)
        }
        index++
        writeElement(out, unquoted.bytes, 0, unquoted.length)
      } else {
        while (index < end && source[index] !== delimiter && source[index] !== CLOSE_BRACE) index++
        if (index - first === 4 && source.toString('latin1', first, index) === 'NULL') out.append(NULL)
        else writeElement(out, source, first, index)
      }
    }
  }
}
