import type { RawResult } from '@rql/pg'
import type { Bound } from './bind.js'
import { viewOf } from './json-output.js'

export const NULL_LENGTH = -1
export const NO_KEY = -1
/** Text from the server never holds one. */
const SEPARATOR = '\0'

/** The rows that one statement returned, still as the server's bytes. */
export class Page {
  readonly bound: Bound
  readonly bytes: Buffer
  readonly view: DataView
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
    this.view = viewOf(bytes)
    this.rowCount = rowCount
    this.base = (keys ? 1 : 0) + (bound.cursor?.columns.length ?? 0)
    this.#width = this.base + bound.fetch.width
    const groups = keys && groupByKey(this, offsets, keys, bound.keying === 'value')
    this.#offsets = groups?.offsets ?? offsets
    this.firstRows = groups?.firstRows ?? [0, rowCount]
  }

  visit(row: number): void {
    const { view, starts, lengths } = this
    let offset = this.#offsets[row] as number
    for (let cell = 0; cell < this.#width; cell++) {
      const length = view.getInt32(offset)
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
  { bytes, view }: Page,
  offsets: readonly number[],
  keys: readonly (string | null)[],
  byValue: boolean,
): { offsets: number[]; firstRows: number[] } {
  const indexes = new Map<string | null, number>()
  if (byValue) for (let key = 0; key < keys.length; key++) indexes.set(keys[key] as string, key)
  const keyOfRow: number[] = []
  let key = 0
  for (let row = 0; row < offsets.length; row++) {
    const offset = offsets[row] as number
    // A key's rows tend to lie together, so most need no string.
    if (row === 0 || !sameFirstCell(view, offset, offsets[row - 1] as number)) {
      const text = bytes.toString('utf8', offset + 4, offset + 4 + view.getInt32(offset))
      key = byValue ? (indexes.get(text) as number) : Number(text) - 1
    }
    keyOfRow.push(key)
  }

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

function sameFirstCell(view: DataView, offset: number, other: number): boolean {
  const end = 4 + view.getInt32(offset)
  for (let at = 0; at < end; at++) if (view.getUint8(offset + at) !== view.getUint8(other + at)) return false
  return true
}
