import type { Queryable, RawResult } from '@rql/pg'
import type { ByteBuffer, JsonWriter, Statement } from '@rql/pg-model'
import { MAX_RESULT_BYTES, resultTooLarge } from '../errors.js'
import type { Answer } from '../rpc/output.js'
import { NULL } from '../values/forms.js'

const code = (character: string): number => character.charCodeAt(0)
const [OPEN_BRACE, CLOSE_BRACE, COMMA] = [code('{'), code('}'), code(',')]
const [OPEN_BRACKET, CLOSE_BRACKET] = [code('['), code(']')]
const DATA = Buffer.from('{"data":')
const LENGTH_BYTES = 4

export const AS_BYTES = { rowMode: 'raw', maxResultBytes: MAX_RESULT_BYTES } as const

/** How one column is written. */
export interface Cell {
  readonly topKey: Buffer
  readonly nestedKey: Buffer
  readonly write: JsonWriter
}

export interface Rows {
  readonly result: RawResult
  readonly cells: readonly Cell[]
  readonly related?: readonly Related[]
  /** Included rows go by field names, and start with a cell that is not shown: their key's position. */
  readonly nested?: boolean
}

/** One relation of every row of a result. */
export interface Related {
  readonly key: Buffer
  readonly toMany: boolean
  /** Absent when no parent has a key. */
  readonly rows: Rows | undefined
  /** Which of `rows` belong to each parent. */
  readonly ranges: readonly (Range | undefined)[]
}

export interface Range {
  start: number
  end: number
}

export function fetchRows(db: Queryable, statement: Statement): Promise<RawResult> {
  return db.query(statement, AS_BYTES)
}

/** `{ "data": [...] }`. */
export function dataAnswer(rows: Rows, start = 0, end = rows.result.offsets.length): Answer {
  return out => {
    out.append(DATA)
    writeRows(out, rows, start, end)
    out.push(CLOSE_BRACE)
  }
}

export function writeRows(out: ByteBuffer, rows: Rows, start: number, end: number): void {
  out.push(OPEN_BRACKET)
  for (let row = start; row < end; row++) {
    if (row > start) out.push(COMMA)
    writeRow(out, rows, row)
  }
  out.push(CLOSE_BRACKET)
}

/** The server's text for one cell. */
export function cellText({ bytes, offsets }: RawResult, row: number, column: number): string | null {
  let offset = offsets[row] as number
  for (let index = 0; index < column; index++) offset = nextCell(bytes, offset)
  if (bytes.readInt32BE(offset) < 0) return null
  return bytes.toString('utf8', offset + LENGTH_BYTES, nextCell(bytes, offset))
}

/** Writes the cell at `offset`, and gives the offset of the next. */
export function writeCell(out: ByteBuffer, write: JsonWriter, bytes: Buffer, offset: number): number {
  const start = offset + LENGTH_BYTES
  const length = bytes.readInt32BE(offset)
  if (length < 0) out.append(NULL)
  else write(out, bytes, start, start + length)
  return start + Math.max(length, 0)
}

function nextCell(bytes: Buffer, offset: number): number {
  return offset + LENGTH_BYTES + Math.max(bytes.readInt32BE(offset), 0)
}

function writeRow(out: ByteBuffer, { result, cells, related, nested }: Rows, row: number): void {
  // Parents share related rows, so the answer can be far larger than what was fetched.
  if (out.length > MAX_RESULT_BYTES) throw resultTooLarge()
  const opening = out.length
  let offset = result.offsets[row] as number
  if (nested) offset = nextCell(result.bytes, offset)
  for (const cell of cells) {
    out.append(nested ? cell.nestedKey : cell.topKey)
    offset = writeCell(out, cell.write, result.bytes, offset)
  }
  if (related) for (const relation of related) writeRelated(out, relation, row)
  // The brace takes the place of the first key's comma.
  if (out.length === opening) out.push(OPEN_BRACE)
  else out.bytes[opening] = OPEN_BRACE
  out.push(CLOSE_BRACE)
}

function writeRelated(out: ByteBuffer, { key, toMany, rows, ranges }: Related, parent: number): void {
  const range = ranges[parent]
  out.append(key)
  if (!rows || !range || range.start === range.end) out.write(toMany ? '[]' : 'null')
  else if (toMany) writeRows(out, rows, range.start, range.end)
  else writeRow(out, rows, range.start)
}
