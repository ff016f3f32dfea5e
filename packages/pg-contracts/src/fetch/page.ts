import type { RawResult } from '@rql/pg'
import type { Bound } from './bind.js'

export const NULL_LENGTH = -1
export const NO_KEY = -1

/** The rows that one statement returned, still as the server's bytes. */
export class Page {
  readonly bound: Bound
  readonly bytes: Buffer
  readonly rowCount: number
  /** The cells before those of the plan: the key's position, and the columns of the cursor. */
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

  constructor(bound: Bound, { bytes, offsets, rowCount }: RawResult, keyCount: number | undefined) {
    this.bound = bound
    this.bytes = bytes
    this.rowCount = rowCount
    this.base = (keyCount === undefined ? 0 : 1) + (bound.cursor?.columns.length ?? 0)
    this.#offsets = offsets
    this.#width = this.base + bound.fetch.width
    this.firstRows = keyCount === undefined ? [0, rowCount] : this.#findFirstRows(keyCount)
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
    const lists = cells.map((): string[] => [])
    const keyOfRow: number[] = []
    const known = new Map<string, number>()
    for (let row = 0; row < this.rowCount; row++) {
      this.visit(row)
      const texts = cells.map(cell => this.text(this.base + cell))
      if (texts.includes(null)) {
        keyOfRow.push(NO_KEY)
        continue
      }
      // Text from the server never holds a NUL.
      const identity = texts.join('\0')
      if (!known.has(identity)) {
        known.set(identity, known.size)
        for (let cell = 0; cell < lists.length; cell++) lists[cell]?.push(texts[cell] as string)
      }
      keyOfRow.push(known.get(identity) as number)
    }
    return { lists, keyOfRow }
  }

  #findFirstRows(keyCount: number): number[] {
    const { bytes } = this
    const firstRows: number[] = []
    for (let row = 0; row < this.rowCount; row++) {
      const start = (this.#offsets[row] as number) + 4
      const end = start + int32(bytes, start - 4)
      let position = 0
      for (let index = start; index < end; index++)
        position = position * 10 + (bytes[index] as number) - DIGIT_ZERO
      while (firstRows.length < position) firstRows.push(row)
    }
    while (firstRows.length <= keyCount) firstRows.push(this.rowCount)
    return firstRows
  }
}

const DIGIT_ZERO = 0x30

function int32(bytes: Buffer, offset: number): number {
  return (
    ((bytes[offset] as number) << 24) |
    ((bytes[offset + 1] as number) << 16) |
    ((bytes[offset + 2] as number) << 8) |
    (bytes[offset + 3] as number)
  )
}
