import { type ByteBuffer, type ColumnType, type JsonWriter, jsonWriter } from '@rql/pg-model'
import { extensionForm } from './extension-types.js'

const code = (character: string): number => character.charCodeAt(0)
const [ZERO, NINE, DOT, SPACE] = [code('0'), code('9'), code('.'), code(' ')]
const WHOLE_SECONDS_LENGTH = '2030-01-02 03:04:05'.length
const UTC_OFFSET = Buffer.from('+00')

export const NULL = Buffer.from('null')

const writeVerbatim = jsonWriter({ kind: 'int4', name: 'int4' })
const writeString = jsonWriter({ kind: 'text', name: 'text' })
const writeInstant = jsonWriter({ kind: 'timestamptz', name: 'timestamptz' })

/** Where the protocol's JSON differs from the usual forms. */
const FORMS = {
  int8: writeVerbatim,
  float: writeNumber,
  numeric: writeDecimal,
  json: writeJson,
  timestamp: writeTimestamp,
  timestamptz: writeTimestamptz,
}

/** `composite` writes the values of a composite type, or the elements of an array of one. */
export function writerFor(type: ColumnType, composite?: JsonWriter): JsonWriter {
  const other = composite ?? extensionForm(type.element ?? type)?.write
  return jsonWriter(type, other ? { other } : FORMS)
}

/** A bare number of any size. NaN and the infinities are `null`. */
export function writeNumber(out: ByteBuffer, source: Buffer, start: number, end: number): void {
  const last = source[end - 1] as number
  if (last < ZERO || last > NINE) out.append(NULL)
  else out.copy(source, start, unpaddedEnd(source, start, end))
}

function writeDecimal(out: ByteBuffer, source: Buffer, start: number, end: number): void {
  writeString(out, source, start, unpaddedEnd(source, start, end))
}

/** Where a number ends without the zeros that pad its fraction. */
function unpaddedEnd(source: Buffer, start: number, end: number): number {
  if (source[end - 1] !== ZERO) return end
  let dot = end - 1
  while (dot > start && (source[dot] as number) >= ZERO && (source[dot] as number) <= NINE) dot--
  if (source[dot] !== DOT) return end
  let last = end - 1
  while (source[last] === ZERO) last--
  return last === dot ? dot : last + 1
}

/** `json` keeps its white space, and a newline in it would end the response. */
function writeJson(out: ByteBuffer, source: Buffer, start: number, end: number): void {
  const bytes = out.reserve(end - start)
  for (let index = start; index < end; index++) bytes[out.length++] = Math.max(source[index] as number, SPACE)
}

function writeTimestamptz(out: ByteBuffer, source: Buffer, start: number, end: number): void {
  const first = out.length
  writeInstant(out, source, start, end)
  padFraction(out, first)
}

/** A DateTime column has no zone, and holds UTC. */
function writeTimestamp(out: ByteBuffer, source: Buffer, start: number, end: number): void {
  if ((source[end - 1] as number) > NINE) {
    const text = Buffer.from(source.toString('latin1', start, end).replace(' BC', '+00 BC'))
    writeInstant(out, text, 0, text.length)
    return
  }
  const zoned = end - start + UTC_OFFSET.length
  for (let index = start; index < end; index++) scratch[index - start] = source[index] as number
  scratch.set(UTC_OFFSET, end - start)
  writeTimestamptz(out, scratch, 0, zoned)
}

const scratch = Buffer.alloc(64)

/** Gives the time that was written from `first` a fraction of 0, 3 or 6 digits. */
function padFraction(out: ByteBuffer, first: number): void {
  const dot = first + 1 + WHOLE_SECONDS_LENGTH
  const zone = out.length - 2
  if (dot >= zone || out.bytes[dot] !== DOT || out.bytes[zone] !== code('Z')) return
  out.length = zone
  while ((out.length - dot - 1) % 3 !== 0) out.push(ZERO)
  out.push(code('Z'))
  out.push(code('"'))
}
