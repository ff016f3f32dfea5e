import { decodeText, FormatCode, TextWindow } from '@rql/pg-wire'
import type { ValueDecoder } from '@rql/pg-wire/values'
import type { Field, RowMode } from '../api/query.js'
import { DriverError } from '../errors.js'
import type { TypeRegistry } from '../values/index.js'
import { generatedBuilder, plainBuilder, type RowBuilder } from './row-builders.js'

/** Generating a builder costs about as much as reading this many rows without one. */
const ROWS_BEFORE_GENERATING = 100

// Each read from a socket is a view of its own, so the window never has to forget.
const window = new TextWindow()

function decodeReceivedText(bytes: Uint8Array, start: number, end: number): string {
  return window.read(bytes, start, end)
}

/** Turns the DataRows of one statement into rows. Each column's decoder is chosen once. */
export class RowReader {
  /** As Bind takes them: none for all text, one for all columns, or one for each. */
  readonly formats: readonly FormatCode[]
  read: RowBuilder

  /** With no `formats`, each column has the one that its type prefers. */
  constructor(fields: readonly Field[], mode: RowMode, types: TypeRegistry, formats?: readonly FormatCode[]) {
    if (formats && formats.length > 1 && formats.length !== fields.length) {
      const message = `resultFormat has ${formats.length} entries, and the statement has ${fields.length} columns.`
      throw new DriverError('INVALID_QUERY', message)
    }
    const chosen =
      formats ?? (mode === 'text' ? [] : fields.map(field => types.preferredFormat(field.typeOid)))
    const decoders = fields.map((field, column): ValueDecoder => {
      const format = chosen[column] ?? chosen[0] ?? FormatCode.text
      const decoder = mode === 'text' ? decodeText : types.decoder(field.typeOid, format)
      return decoder === decodeText ? decodeReceivedText : decoder
    })
    const names = mode === 'object' ? fields.map(field => field.name) : undefined
    const plain = plainBuilder(decoders, names)
    let rowsRead = 0
    this.formats = chosen.every(format => format === chosen[0]) ? chosen.slice(0, 1) : chosen
    this.read = (bytes, start, end) => {
      if (++rowsRead === ROWS_BEFORE_GENERATING) this.read = generatedBuilder(decoders, names) ?? plain
      return plain(bytes, start, end)
    }
  }
}
