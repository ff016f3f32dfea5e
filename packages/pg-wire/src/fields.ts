// The shapes that several messages share, each read and written side by side.
import { FormatCode, MAX_PARAMETERS } from './constants.js'
import { ProtocolError } from './errors.js'
import type { EncodableValue } from './messages.js'
import type { Reader } from './reader.js'
import type { Writer } from './writer.js'

/** Writes a whole message, or nothing at all. */
export function writeWhole<Message>(
  writer: Writer,
  tag: number | undefined,
  message: Message,
  writeBody: (writer: Writer, message: Message) => void,
): void {
  const before = writer.length
  try {
    const mark = writer.beginMessage(tag)
    writeBody(writer, message)
    writer.endMessage(mark)
  } catch (error) {
    writer.truncate(before)
    throw error
  }
}

export function checkFormat(code: number): FormatCode {
  if (code === FormatCode.text || code === FormatCode.binary) return code
  throw new ProtocolError('BAD_VALUE', `The format code ${code} is neither text (0) nor binary (1).`)
}

export function writeCount(writer: Writer, count: number, what: string): void {
  if (count > MAX_PARAMETERS) {
    throw new ProtocolError('TOO_MANY_VALUES', `${count} ${what} are over the limit of ${MAX_PARAMETERS}.`)
  }
  writer.uint16(count)
}

/** Grows with the items actually present, so a false count costs nothing. */
export function readList<Item>(reader: Reader, count: number, readItem: (reader: Reader) => Item): Item[] {
  const items: Item[] = []
  for (let index = 0; index < count; index++) items.push(readItem(reader))
  return items
}

export function readFormats(reader: Reader): FormatCode[] {
  return readList(reader, reader.uint16(), from => checkFormat(from.int16()))
}

export function writeFormats(writer: Writer, formats: readonly FormatCode[]): void {
  writeCount(writer, formats.length, 'format codes')
  for (const format of formats) writer.int16(checkFormat(format))
}

export function readParameterTypes(reader: Reader): number[] {
  return readList(reader, reader.uint16(), from => from.uint32())
}

export function writeParameterTypes(writer: Writer, oids: readonly number[]): void {
  writeCount(writer, oids.length, 'parameters')
  for (const oid of oids) writer.uint32(oid)
}

export function readValues(reader: Reader): (Uint8Array | null)[] {
  const count = reader.uint16()
  // Each value has at least its length, which bounds what a false count can claim.
  const values = new Array<Uint8Array | null>(Math.min(count, reader.remaining >> 2))
  for (let index = 0; index < count; index++) values[index] = reader.value()
  return values
}

export function writeValues(writer: Writer, values: readonly (EncodableValue | null)[], what: string): void {
  writeCount(writer, values.length, what)
  for (const value of values) writer.value(value)
}

export function writeData(writer: Writer, data: EncodableValue): void {
  if (typeof data === 'string') writer.text(data)
  else writer.bytes(data)
}

/** Writes a name in a list that an empty name ends. */
export function writeListedName(writer: Writer, name: string): void {
  if (name === '') throw new ProtocolError('BAD_VALUE', 'An empty name would end its list early.')
  writer.cstring(name)
}

export function unknownMessage(message: never, sender: 'client' | 'server'): ProtocolError {
  const { type } = message as { type: unknown }
  return new ProtocolError('BAD_VALUE', `${JSON.stringify(type)} is not a message that a ${sender} sends.`)
}
