import type { RawResult } from '@rql/pg'
import type { Bound } from './bind.js'

export const NULL_LENGTH = -1
export const NO_KEY = -1
const DIGIT_ZERO = 0x30
const MINUS = 0x2d
const EXACT_DIGITS = 15
/** Text from the server never holds one. */
const SEPARATOR = '\0'

/** The rows that one statement returned, still as the server's bytes. */
export class Page {
  readonly bound: Bound
  readonly bytes: Buffer
  readonly rowCount: number
  /** The cells before those of the plan: the key, and the columns of the cursor. */
  readonly base: number
  /** Where each cell of the row last visited starts, and its length. */
  readonly starts: number[] = []
  readonly lengths: number[] = []
  /** For each branch, its rows and the key that each of this page's rows has there. */
  readonly branches: { page: Page | undefined; readonly keyOfRow: readonly number[] }[] = []
  /** The rows of key `k` run from `firstRows[k]` up to `firstRows[k + 1]`. Without keys, all are key 0's. */
  readonly firstRows: readonly number[]
  readonly #offsets: readonly number[]
  readonly #width: number

  constructor(
    bound: Bound,
    { bytes, offsets, rowCount }: RawResult,
    keys: readonly (string | null)[] | undefined,
  ) {
    this.bound = bound
    this.bytes = bytes
    this.rowCount = rowCount
    this.base = (keys ? 1 : 0) + (bound.cursor?.columns.length ?? 0)
    this.#width = this.base + bound.fetch.width
    const groups = keys && groupByKey(bytes, offsets, keys, bound.keying === 'value')
    this.#offsets = groups?.offsets ?? offsets
    this.firstRows = groups?.firstRows ?? [0, rowCount]
  }

  visit(row: number): void {
    const { bytes, starts, lengths } = this
    let offset = this.#offsets[row] as number
    for (let cell = 0; cell < this.#width; cell++) {
      const length = int32(bytes, offset)
      offset += 4
      starts[cell] = offset
      lengths[cell] = length
      if (length !== NULL_LENGTH) offset += length
    }
  }

  text(cell: number): string | null {
    const start = this.starts[cell] as number
    const length = this.lengths[cell] as number
    return length === NULL_LENGTH ? null : this.bytes.toString('utf8', start, start + length)
  }

  /** The distinct keys in some cells, as a list for each cell. A key with a null in it matches nothing. */
  collectKeys(cells: readonly number[]): { lists: string[][]; keyOfRow: number[] } {
    const keyOfRow: number[] = []
    const known = new Map<string, number>()
    for (let row = 0; row < this.rowCount; row++) {
      this.visit(row)
      const identity = this.#identity(cells)
      let key = identity === null ? NO_KEY : known.get(identity)
      if (key === undefined) {
        key = known.size
        known.set(identity as string, key)
      }
      keyOfRow.push(key)
    }
    const keys = [...known.keys()]
    if (cells.length === 1) return { lists: [keys], keyOfRow }
    const tuples = keys.map(key => key.split(SEPARATOR))
    return { lists: cells.map((_, index) => tuples.map(tuple => tuple[index] as string)), keyOfRow }
  }

  #identity(cells: readonly number[]): string | null {
    if (cells.length === 1) return this.text(this.base + (cells[0] as number))
    const texts = cells.map(cell => this.text(this.base + cell))
    return texts.includes(null) ? null : texts.join(SEPARATOR)
  }
}

/** Puts each key's rows together, and keeps their order. */
function groupByKey(
  bytes: Buffer,
  offsets: readonly number[],
  keys: readonly (string | null)[],
  byValue: boolean,
): { offsets: number[]; firstRows: number[] } {
  const indexes = new Map<unknown, number>()
  keys.forEach((text, index) => {
    if (!byValue) indexes.set(index + 1, index)
    else indexes.set((text as string).length > EXACT_DIGITS ? text : Number(text), index)
  })
  const keyOfRow = offsets.map(offset => indexes.get(firstCell(bytes, offset)) as number)

  const counts = keys.map(() => 0)
  for (const key of keyOfRow) (counts[key] as number)++
  const firstRows = [0]
  for (const count of counts) firstRows.push((firstRows.at(-1) as number) + count)
  const next = firstRows.slice()
  const grouped = offsets.slice()
  for (let row = 0; row < offsets.length; row++) {
    grouped[(next[keyOfRow[row] as number] as number)++] = offsets[row] as number
  }
  return { offsets: grouped, firstRows }
}

/** An integer or a UUID. A short one is read as a number, which needs no string. */
function firstCell(bytes: Buffer, offset: number): number | string {
  const start = offset + 4
  const end = start + int32(bytes, offset)
  if (end - start > EXACT_DIGITS) return bytes.toString('latin1', start, end)
  const negative = bytes[start] === MINUS
  let value = 0
  for (let index = negative ? start + 1 : start; index < end; index++) {
    value = value * 10 + (bytes[index] as number) - DIGIT_ZERO
  }
  return negative ? -value : value
}

function int32(bytes: Buffer, offset: number): number {
  return (
    ((bytes[offset] as number) << 24) |
    ((bytes[offset + 1] as number) << 16) |
    ((bytes[offset + 2] as number) << 8) |
    (bytes[offset + 3] as number)
  )
}
