import type { ValueDecoder } from '@rql/pg-wire/values'
import { DriverError } from '../errors.js'

/** Builds a row from the cells of a DataRow, which lie in `bytes[at..end)`. */
export type RowBuilder = (bytes: Uint8Array, at: number, end: number) => unknown

function malformed(): never {
  throw new DriverError('PROTOCOL_VIOLATION', 'A row from the server does not match its description.')
}

/** With no `names`, rows are arrays. */
export function plainBuilder(
  decoders: readonly ValueDecoder[],
  names: readonly string[] | undefined,
): RowBuilder {
  const readCells = (bytes: Uint8Array, start: number, end: number): unknown[] => {
    const cells: unknown[] = []
    let at = start
    for (const decode of decoders) {
      const length =
        ((bytes[at] as number) << 24) |
        ((bytes[at + 1] as number) << 16) |
        ((bytes[at + 2] as number) << 8) |
        (bytes[at + 3] as number)
      at += 4
      if (at + length > end) malformed()
      cells.push(length < 0 ? null : decode(bytes, at, at + length))
      if (length > 0) at += length
    }
    return at === end ? cells : malformed()
  }
  if (!names) return readCells
  // Copying a template makes each name an own property first, so that `__proto__` is only a name.
  const template = Object.fromEntries(names.map(name => [name, null]))
  return (bytes, start, end) => {
    const cells = readCells(bytes, start, end)
    const row: Record<string, unknown> = { ...template }
    for (let column = 0; column < cells.length; column++) row[names[column] as string] = cells[column]
    return row
  }
}

let generationAllowed = true

/**
 * The same as `plainBuilder`, unrolled: each decoder gets a call site of its own, which V8 can
 * inline, and the row is one literal. Undefined where the runtime forbids generating code.
 */
export function generatedBuilder(
  decoders: readonly ValueDecoder[],
  names: readonly string[] | undefined,
): RowBuilder | undefined {
  if (!generationAllowed) return undefined
  const reads = decoders.map(
    (_, column) => `
      length = bytes[at] << 24 | bytes[at + 1] << 16 | bytes[at + 2] << 8 | bytes[at + 3]
      at += 4
      if (at + length > end) malformed()
      const cell${column} = length < 0 ? null : decode${column}(bytes, at, at += length)`,
  )
  const row = names
    ? `{ ${names.map((name, column) => `${propertyKey(name)}: cell${column}`).join()} }`
    : `[${decoders.map((_, column) => `cell${column}`).join()}]`
  const source = `'use strict'
    const [${decoders.map((_, column) => `decode${column}`).join()}] = decoders
    return function buildRow(bytes, at, end) {
      let length
      ${reads.join('')}
      return at === end ? ${row} : malformed()
    }`
  try {
    return new Function('decoders', 'malformed', source)(decoders, malformed)
  } catch (error) {
    if (!(error instanceof EvalError)) throw error
    generationAllowed = false
    return undefined
  }
}

/** Column names enter the source only as string literals. */
function propertyKey(name: string): string {
  return name === '__proto__' ? '["__proto__"]' : JSON.stringify(name)
}
