import { BackendTag, decodeText, type FieldDescription, type FormatCode, type Frame } from '@rql/pg-wire'
import type { Field, QueryResult, RawResult, RowMode } from '../api/query.js'
import type { TypeLookup, TypeRegistry } from '../values/index.js'
import { RawRows, ROW_HEADER } from './raw-rows.js'
import { RowReader } from './row-reader.js'

/** `discard` is for the driver's own statements. */
export type OutputMode = RowMode | 'raw' | 'discard'

export const NO_FIELDS: readonly Field[] = Object.freeze([])

const SPACE = 0x20
const ZERO = 0x30

export function toFields(descriptions: readonly FieldDescription[]): readonly Field[] {
  return Object.freeze(descriptions.map(({ format: _format, ...field }) => Object.freeze(field)))
}

export function lookUpColumns(fields: readonly Field[], types: TypeRegistry): TypeLookup | undefined {
  return types.lookup(fields.map(field => field.typeOid))
}

/** Gathers what one execution of a statement returns. */
export class Output {
  readonly mode: OutputMode
  fields = NO_FIELDS
  reader: RowReader | undefined
  command = ''
  /** The portal has more rows. */
  suspended = false
  /** The size of the rows on the wire. */
  bytes = 0
  /** Set while rows are kept as bytes because the type of a column has yet to be looked up. */
  undecodedFormats: readonly FormatCode[] | undefined
  readonly #rows: unknown[] = []
  #raw: RawRows | undefined
  #rowCount: number | undefined

  constructor(mode: OutputMode) {
    this.mode = mode
    if (mode === 'raw') this.#raw = new RawRows()
  }

  /** For rows whose formats were fixed before their description was known. */
  expect(fields: readonly Field[], formats: readonly FormatCode[], types: TypeRegistry): void {
    this.fields = fields
    const mode = this.mode
    if (mode === 'raw' || mode === 'discard') return
    if (mode === 'text' || !lookUpColumns(fields, types)) {
      this.reader = new RowReader(fields, mode, types, formats)
      return
    }
    this.undecodedFormats = formats
    this.#raw = new RawRows()
  }

  addRow(frame: Frame): void {
    if (this.reader) this.#rows.push(this.reader.read(frame.buffer, frame.start + ROW_HEADER, frame.end))
    else this.#raw?.add(frame)
  }

  /** The bytes that the rows so far arrived in are about to be overwritten. */
  endOfInput(): void {
    this.#raw?.keep()
  }

  decodeKeptRows(types: TypeRegistry): void {
    if (!this.undecodedFormats || !this.#raw) return
    const reader = new RowReader(this.fields, this.mode as RowMode, types, this.undecodedFormats)
    const bytes = this.#raw.bytes()
    for (const offset of this.#raw.offsets) {
      const lengthAt = offset - ROW_HEADER + 1
      this.#rows.push(reader.read(bytes, offset, lengthAt + bytes.readInt32BE(lengthAt)))
    }
    this.undecodedFormats = undefined
    this.#raw = undefined
  }

  /** Takes the message that ends the rows. A CommandComplete says `SELECT 5`, `INSERT 0 5` or `CREATE TABLE`. */
  end({ tag, buffer, bodyStart, end }: Frame): void {
    this.endOfInput()
    this.suspended = tag === BackendTag.PortalSuspended
    if (tag !== BackendTag.CommandComplete) return
    let at = end - 1
    let count = 0
    for (let unit = 1; isDigit(buffer[at - 1]) && at > bodyStart; unit *= 10) {
      count += ((buffer[--at] as number) - ZERO) * unit
    }
    if (at < end - 1) this.#rowCount = count
    while (at > bodyStart && (buffer[at - 1] === SPACE || isDigit(buffer[at - 1]))) at--
    this.command = commandAt(buffer, bodyStart, at)
  }

  result(): QueryResult<unknown> | RawResult {
    const { fields, command } = this
    if (!this.#raw)
      return { rows: this.#rows, fields, rowCount: this.#rowCount ?? this.#rows.length, command }
    const { offsets } = this.#raw
    return { bytes: this.#raw.bytes(), offsets, fields, rowCount: this.#rowCount ?? offsets.length, command }
  }
}

let lastCommand = ''

/** Most commands are the same as the last, and comparing is cheaper than making a string. */
function commandAt(bytes: Uint8Array, start: number, end: number): string {
  let same = lastCommand.length === end - start
  for (let index = 0; same && start + index < end; index++)
    same = bytes[start + index] === lastCommand.charCodeAt(index)
  if (!same) lastCommand = decodeText(bytes, start, end)
  return lastCommand
}

function isDigit(byte: number | undefined): boolean {
  return byte !== undefined && byte >= ZERO && byte <= ZERO + 9
}
